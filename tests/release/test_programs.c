// The release's C examples, unchanged, against today's headers and library.
#include "support/shell.h"

#define RELEASE_FOLDER CB_SOURCE_DIR "/tests/release"

// programs/arm.png is what the example wrote with the release's library.
TEST(the_arm_is_the_same) {
    run("'%s'; cubist compare '%s/programs/arm.png' arm.png", CB_ARM_PROGRAM, RELEASE_FOLDER);
}

TEST(the_person_is_what_the_command_draws) {
    run("'%s'; cubist render -o command.png; cubist compare command.png person.png",
        CB_PERSON_PROGRAM);
    run("'%s' '%s/files/every-key.json'; cubist render '%s/files/every-key.json' -o command.png\n"
        "cubist compare command.png person.png",
        CB_PERSON_PROGRAM, RELEASE_FOLDER, RELEASE_FOLDER);
    expect(1, "'%s' missing.json", CB_PERSON_PROGRAM);
    assert_contains(said(), "missing.json");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_arm_is_the_same),
        SHELL_TEST(the_person_is_what_the_command_draws),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
