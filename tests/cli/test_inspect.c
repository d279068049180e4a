#include "support/shell.h"

#include <jansson.h>
#include <string.h>

// Ten pixels to a unit, with the origin at the middle of the bottom edge.
static void write_scene(void) {
    write_text("a.json",
               "{\"size\": [400, 400], \"camera\": {\"eye\": [0, 20, 100], \"target\": [0, 20, 0], "
               "\"orthographic\": {\"height\": 40, \"near\": 1, \"far\": 200}},"
               "\"nodes\": [{\"name\": \"A \\\"B\\\"\", \"model\": \"cube-person\", "
               "\"pose\": {\"left_shoulder\": {\"euler\": [0, 0, 90]}}}]}");
}

static json_t *inspect(const char *options) {
    write_scene();
    run("cubist inspect a.json --json %s", options);
    json_t *report = json_loads(printed(), 0, NULL);
    assert_non_null(report);
    return report;
}

static void check_elbow(const char *options, double screen_x) {
    json_t *report = inspect(options);
    const char *name;
    double world[3], screen[2];
    assert_int_equal(json_unpack(report, "{s[{sss{s{s[FFF!]s[FF!]}}}!]}", "figures", "name", &name,
                                 "joints", "left_elbow", "world", world, world + 1, world + 2,
                                 "screen", screen, screen + 1),
                     0);
    assert_string_equal(name, "A \"B\"");
    assert_near(world[0], 10, 1e-9); // the shoulder is at (6, 22), and the upper arm 4 long
    assert_near(world[1], 22, 1e-9);
    assert_near(world[2], 0, 1e-9);
    assert_near(screen[0], screen_x, 1e-6);
    assert_near(screen[1], 180, 1e-6);
    json_decref(report);
}

TEST(joints_have_world_and_screen_positions) {
    check_elbow("", 300);
}

// An eighth of a turn counter-clockwise from above brings the camera towards +X.
TEST(the_turntable_moves_only_the_camera) {
    check_elbow("--turntable 8 --frames 1:1", 200 + 100 * sqrt(0.5));
    json_t *report = inspect("--turntable 4 --frames 1:1 --pick 200,180");
    assert_string_equal(
        json_string_value(json_object_get(json_object_get(report, "pick"), "joint")), "left_wrist");
    json_decref(report);
}

TEST(a_pick_gives_the_part_and_the_point) {
    json_t *report = inspect("--pick 210,120");
    const char *joint;
    double x, y, z;
    assert_int_equal(
        json_unpack(report, "{s{sss[FFF!]}}", "pick", "joint", &joint, "world", &x, &y, &z), 0);
    assert_string_equal(joint, "head");
    assert_near(x, 1.05, 1e-6); // through the pixel's centre
    assert_near(y, 27.95, 1e-6);
    assert_near(z, 4.25, 0.26); // the face, or the overlay just before it
    json_decref(report);
}

TEST(a_miss_is_null) {
    json_t *report = inspect("--pick 5,5");
    assert_true(json_is_null(json_object_get(report, "pick")));
    json_decref(report);
}

TEST(the_text_is_a_tree) {
    write_scene();
    run("cubist inspect a.json --joint left_elbow");
    assert_contains(printed(), "\n    left_shoulder ");
    assert_contains(printed(), "\n      left_elbow ");
    assert_contains(printed(), "Matrix chain");
    assert_contains(printed(), "quaternion");
}

TEST(joints_of_one_name_are_all_listed) {
    write_text("a.json", "{\"models\": {\"m\": {\"name\": \"j\", \"joint\": {}, \"children\": "
                         "[{\"name\": \"j\", \"joint\": {}}]}}, \"nodes\": [{\"model\": \"m\"}]}");
    run("cubist inspect a.json --json");
    assert_contains(printed(), "\"j\": {\"parent\": null");
    assert_contains(printed(), "\"j#1\": {\"parent\": \"j\"");
}

TEST(the_up_axis_of_a_recording_can_be_given) {
    const char *upright = "awk '$1 == \"torso\" { y = $3 } $1 == \"head\" { exit $3 < y }'";
    run("cp '%s/assets/examples/dance.bvh' .; cubist inspect --clip dance.bvh --clip-up y | %s",
        CB_SOURCE_DIR, upright);
    expect(1, "cubist inspect --clip dance.bvh --clip-up -y | %s", upright);
    expect(2, "cubist inspect --clip dance.bvh --clip-up w");
    assert_contains(said(), "--clip-up: no axis");
    run("cubist inspect --clip walk --clip-up z");
    assert_contains(said(), "does nothing");
}

// Replays the trace on a stack of its own.
TEST(the_trace_pushes_multiplies_draws_and_pops) {
    json_t *report = inspect("--trace"), *step, *stack[16] = {0}, *top = NULL;
    size_t i, depth = 0, elbows = 0;
    json_array_foreach(json_object_get(report, "trace"), i, step) {
        const char *op, *node;
        json_t *before = top;
        assert_int_equal(json_unpack(step, "{ssssso!}", "op", &op, "node", &node, "top", &top), 0);
        if (strcmp(op, "push") == 0) {
            stack[depth++] = top;
        }
        json_t *expected = strcmp(op, "pop") == 0 && depth > 0 ? stack[--depth] : before;
        assert_true(i == 0 || strcmp(op, "multiply") == 0 || json_equal(top, expected));
        if (strcmp(op, "draw") == 0 && strcmp(node, "left_elbow") == 0) {
            double x[4];
            assert_int_equal(json_unpack(top, "[[FFFF!]]", x, x + 1, x + 2, x + 3), 0);
            assert_near(x[1], -1, 1e-9); // a quarter turn about Z
            assert_near(x[3], 10, 1e-9);
            elbows++;
        }
    }
    assert_int_equal(depth, 0);
    assert_int_equal(elbows, 1);
    json_decref(report);
    run("cubist inspect a.json --trace | grep 'multiply left_elbow by its transform'");
    assert_contains(printed(), "10.000    22.000     0.000");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(joints_have_world_and_screen_positions),
        SHELL_TEST(the_turntable_moves_only_the_camera),
        SHELL_TEST(a_pick_gives_the_part_and_the_point),
        SHELL_TEST(a_miss_is_null),
        SHELL_TEST(the_trace_pushes_multiplies_draws_and_pops),
        SHELL_TEST(the_text_is_a_tree),
        SHELL_TEST(joints_of_one_name_are_all_listed),
        SHELL_TEST(the_up_axis_of_a_recording_can_be_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
