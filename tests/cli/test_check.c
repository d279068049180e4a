#include "support/shell.h"

static void write_scene(const char *name, const char *background, const char *more) {
    run("cat >suite/%s.json <<'END'\n{\"size\": [24, 16], \"background\": \"%s\", \"nodes\": "
        "[]%s}\nEND",
        name, background, more);
}

static void approve_three_scenes(void) {
    run("mkdir -p suite/deep");
    write_scene("a", "#102030", "");
    write_scene("b", "#405060", "");
    write_scene("deep/c", "#708090", "");
    run("cubist check suite --update");
}

static void change_three_scenes(void) {
    run("sed -i 's/0\", \"nodes/1\", \"nodes/' suite/*.json suite/deep/c.json");
}

TEST(a_golden_is_what_render_gives) {
    approve_three_scenes();
    run("cubist render suite/deep/c.json --smallest -o - | cmp - suite/deep/c.golden.png; cubist "
        "check "
        "suite/");
    assert_contains(printed(), "deep/c\n3 passed, 0 failed");
    assert_string_equal(said(), "");
}

TEST(every_failure_is_reported_with_pictures) {
    approve_three_scenes();
    change_three_scenes();
    expect(1, "cubist check suite");
    assert_contains(printed(), "a: 384 of 384 pixels differ");
    assert_contains(printed(), "b: 384 of 384 pixels differ");
    assert_contains(printed(), "deep/c: 384 of 384 pixels differ");
    run("for n in suite/{a,b,deep/c}; do test -s $n.diff.png;"
        "cubist render $n.json -o - | cmp - $n.actual.png; done");
}

TEST(approving_one_leaves_the_others) {
    approve_three_scenes();
    change_three_scenes();
    expect(1, "cp -r suite before; cubist check suite");
    run("cubist check suite b --update; test ! -e suite/b.actual.png; test ! -e suite/b.diff.png;"
        "cmp {before,suite}/a.golden.png; cmp {before,suite}/deep/c.golden.png");
    expect(1, "cubist check suite");
    assert_contains(printed(), "1 passed, 2 failed");
}

TEST(an_update_does_not_touch_what_passes) {
    approve_three_scenes();
    write_scene("b", "#ffffff", "");
    run("touch -d 2001-01-01 suite/*.png suite/deep/*.png; cubist check suite --update >&2;"
        "find suite -name '*.png' -newermt 2002-01-01");
    assert_string_equal(printed(), "suite/b.golden.png\n");
}

TEST(a_scene_can_be_named_in_many_ways) {
    approve_three_scenes();
    run("for n in deep/c deep/c.json suite/deep/c.json ./suite/deep/c.golden.png deep suite/deep/;"
        "do cubist check suite $n | diff - <(printf 'ok       deep/c\\n1 passed, 0 failed\\n'); "
        "done");
    expect(2, "cubist check suite deep/d --update");
    assert_contains(said(), "did you mean \"deep/c\"?");
}

TEST(missing_and_orphaned_goldens_fail_by_name) {
    approve_three_scenes();
    expect(1, "rm suite/a.golden.png suite/deep/c.json; cubist check suite");
    assert_contains(printed(), "suite/a.golden.png is missing");
    assert_contains(printed(), "no scene asks for suite/deep/c.golden.png");
    assert_contains(printed(), "1 passed, 2 failed");
    expect(1, "cubist check suite --update");
    run("test -s suite/a.golden.png; test -s suite/deep/c.golden.png");
}

TEST(damage_is_an_error_and_the_rest_still_runs) {
    approve_three_scenes();
    expect(2, "truncate -s 50 suite/a.golden.png; echo '{' >suite/b.json; cubist check suite");
    assert_contains(printed(), "suite/a.golden.png: a damaged PNG");
    assert_contains(printed(), "suite/b.json");
    assert_contains(printed(), "1 passed, 2 failed");
}

TEST(an_empty_or_absent_suite_fails_by_name) {
    expect(2, "mkdir nothing; cubist check nothing");
    assert_contains(said(), "nothing: the suite is empty");
    expect(2, "cubist check nowhere");
    assert_contains(said(), "nowhere");
}

static void write_walk(const char *frames) {
    run("mkdir -p suite; echo '{\"size\": [32, 32], \"nodes\": [{\"model\": \"cube-person\", "
        "\"clip\": \"walk\"}], \"check\": {\"fps\": 10, \"frames\": %s}}' >suite/walk.json",
        frames);
}

TEST(a_scene_can_ask_for_several_frames) {
    write_walk("[0, 3]");
    run("cubist check suite --update;"
        "cubist render suite/walk.json --time 0.3 --smallest -o - | cmp - "
        "suite/walk.0003.golden.png");
    expect(1, "cubist compare suite/walk.000{0,3}.golden.png");
    run("rm suite/*.png; cubist check suite walk.0003 --update >&2; ls suite");
    assert_string_equal(printed(), "walk.0003.golden.png\nwalk.json\n");
    expect(2, "cubist check suite walk.0004");
    assert_contains(said(), "walk.0004");
    write_walk("[0]");
    expect(1, "cubist check suite --update");
    assert_contains(printed(), "no scene asks for suite/walk.0003.golden.png");
}

TEST(a_scene_can_set_a_tolerance) {
    approve_three_scenes();
    write_scene("a", "#102033", ", \"check\": {\"tolerance\": 3}");
    write_scene("b", "#ffffff", ", \"check\": {\"max_pixels\": 384}");
    run("cubist check suite");
    write_scene("a", "#102034", ", \"check\": {\"tolerance\": 3}");
    expect(1, "cubist check suite");
    write_scene("a", "#102030", ", \"check\": {\"tolerence\": 3}");
    expect(2, "cubist check suite");
    assert_contains(printed(), "did you mean \"tolerance\"?");
}

TEST(a_full_disk_leaves_the_old_golden) {
    run("mkdir suite; echo '{\"size\": [160, 120]}' >suite/a.json; cubist check suite --update;"
        "cp suite/a.golden.png old.png; echo '{\"size\": [161, 120]}' >suite/a.json");
    expect(2, "ulimit -f 1; cubist check suite --update");
    run("cmp old.png suite/a.golden.png");
}

TEST(two_pictures_cannot_share_a_golden) {
    approve_three_scenes();
    write_scene("w", "#102030", ", \"check\": {\"frames\": [7]}");
    write_scene("w.0007", "#405060", "");
    expect(2, "cubist check suite --update");
    assert_contains(printed(), "w.0007.golden.png, which is already");
}

TEST(a_report_never_replaces_a_scene_or_a_golden) {
    approve_three_scenes();
    expect(2, "cubist check suite --report suite/a.json");
    expect(2, "cubist check suite --junit suite/a.golden.png");
    run("cubist check suite");
}

TEST(a_flawed_golden_is_broken) {
    run("mkdir suite; echo '{\"size\": [8, 8]}' >suite/a.json; cubist check suite --update\n"
        "cp suite/a.golden.png whole.png; truncate -s -12 suite/a.golden.png");
    expect(2, "cubist check suite");
    assert_contains(printed(), "ends too soon");
    expect(2, "cubist compare whole.png suite/a.golden.png");
}

TEST(a_suite_keeps_within_its_root) {
    run("mkdir suite; cubist render --size 64x64 -o out.png; cp out.png kept.png\n"
        "echo '{\"size\": [8, 8], \"materials\": {\"m\": {\"texture\": \"../out.png\"}}}' "
        ">suite/a.json\n"
        "echo '{\"size\": [8, 8]}' | tee suite/{b,c}.json >out.json; ln -s ../out.json "
        "suite/d.json\n"
        "ln -s ../out.png suite/b.golden.png; ln -s ../out.png suite/c.actual.png");
    expect(2, "cubist check suite --root suite");
    expect(2, "cubist check suite --root suite --update");
    assert_contains(printed(), "0 passed, 3 failed, 1 updated");
    run("cmp out.png kept.png");
}

TEST(a_suite_and_a_comparison_keep_within_their_memory) {
    run("mkdir suite; echo '{\"size\": [1200, 1200], \"samples\": 1, \"nodes\": []}' "
        ">suite/a.json\n"
        "echo '{\"size\": [8, 8], \"nodes\": []}' >suite/b.json; cubist render suite/b.json -o "
        "suite/b.golden.png\n"
        "cubist render suite/a.json -o suite/a.golden.png; cubist check suite --max-memory 40");
    expect(2, "cubist check suite --max-memory 10 --update");
    assert_contains(printed(), "--max-memory");
    assert_contains(printed(), "1 passed, 1 failed");
    run("cubist compare suite/a.golden.png suite/a.golden.png --max-memory 12 --root suite");
    expect(2, "cubist compare suite/a.golden.png suite/a.golden.png --max-memory 10");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_golden_is_what_render_gives),
        SHELL_TEST(every_failure_is_reported_with_pictures),
        SHELL_TEST(approving_one_leaves_the_others),
        SHELL_TEST(an_update_does_not_touch_what_passes),
        SHELL_TEST(a_scene_can_be_named_in_many_ways),
        SHELL_TEST(missing_and_orphaned_goldens_fail_by_name),
        SHELL_TEST(damage_is_an_error_and_the_rest_still_runs),
        SHELL_TEST(an_empty_or_absent_suite_fails_by_name),
        SHELL_TEST(a_scene_can_ask_for_several_frames),
        SHELL_TEST(a_scene_can_set_a_tolerance),
        SHELL_TEST(a_full_disk_leaves_the_old_golden),
        SHELL_TEST(two_pictures_cannot_share_a_golden),
        SHELL_TEST(a_report_never_replaces_a_scene_or_a_golden),
        SHELL_TEST(a_flawed_golden_is_broken),
        SHELL_TEST(a_suite_keeps_within_its_root),
        SHELL_TEST(a_suite_and_a_comparison_keep_within_their_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
