#include "support/shell.h"

TEST(the_avatar_example_writes_what_the_command_does) {
    write_and_destroy("me.png", flat_image(64, 64, (cb_color){200, 40, 40, 255}));
    run("'" CB_PROGRAM "' < me.png > a.png;"
        "cubist render me.png --alone --crop bust --size 256 -o b.png; cmp a.png b.png");
    expect(1, "echo no | '" CB_PROGRAM "'");
    assert_contains(said(), "upload: not a PNG");
}

int main(void) {
    const struct CMUnitTest tests[] = {SHELL_TEST(the_avatar_example_writes_what_the_command_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
