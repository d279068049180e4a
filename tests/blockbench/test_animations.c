// Expected values are from each curve's own formula, and poses from plain matrices.
#include "fixture.h"

#include "formats/blockbench/sampling.h"

#include <stdio.h>
#include <string.h>

#define KEY(channel, time, way, x)                                         \
    "{'channel': '" channel "', 'time': " #time ", 'interpolation': '" way \
    "', 'data_points': [{'x': " x "}]}"
#define MOVE(time, way, x) KEY("position", time, way, #x)

static fixture *animate_group(const char *version, const char *group, const char *animation,
                              const char *keys) {
    return read_text(
        NULL,
        "{'meta': {'format_version': '%s'}, 'animation_variable_placeholders': 'speed=3', "
        "'outliner': [{'uuid': 'g', 'name': 'arm', %s}], 'animations': [{'name': 'wave', %s, "
        "'animators': {'g': {'keyframes': [%s]}}}]}",
        version, group, animation, keys);
}

static const cb_clip *clip_of(fixture *f) {
    return accepted(f)->model->origin.clips[0].clip;
}

static const cb_clip *animate(const char *animation, const char *keys) {
    return clip_of(animate_group("5.0", "'origin': null", animation, keys));
}

static double x_at(const cb_clip *clip, double time) {
    return cb_clip_sample(clip, 0, cb_clip_wrap(clip, time)).offset.x;
}

static cb_mat4 turn(cb_vec3 degrees) {
    cb_mat4 m = cb_mat4_rotate((cb_vec3){1, 0, 0}, cb_radians(degrees.x));
    m = cb_mat4_mul(cb_mat4_rotate((cb_vec3){0, 1, 0}, cb_radians(degrees.y)), m);
    return cb_mat4_mul(cb_mat4_rotate((cb_vec3){0, 0, 1}, cb_radians(degrees.z)), m);
}

static cb_mat4 matrix_at(fixture *f, double time) {
    cb_joint_pose pose = cb_clip_sample(clip_of(f), 0, time);
    cb_mat4 matrix;
    cb_model_joint_matrices(f->model, &pose, &matrix);
    return matrix;
}

TEST(keys_add_to_the_rest_in_the_parents_frame_and_old_ones_are_negated) {
    for (int old = 0; old < 2; old++) {
        fixture *f = animate_group(
            old ? "4.10" : "5.0", "'origin': [1, 2, 3], 'rotation': [10, 20, 30]", "'length': 1",
            "{'channel': 'rotation', 'data_points': [{'x': 5, 'y': '6', 'z': '3 + 4'}]}, "
            "{'channel': 'position', 'x': 1, 'y': 2, 'z': 3}, "
            "{'channel': 'scale', 'data_points': [{'x': 2, 'y': 3}]}");
        double sign = old ? -1 : 1;
        cb_mat4 expected = cb_mat4_mul(cb_mat4_translate((cb_vec3){1 + sign, 4, 6}),
                                       turn((cb_vec3){10 + 5 * sign, 20 + 6 * sign, 37}));
        expected = cb_mat4_mul(expected, cb_mat4_scale((cb_vec3){2, 3, 1}));
        for (int i = 0; i < 4; i++) {
            assert_near(
                cb_vec3_distance(cb_mat4_column(matrix_at(f, 0.5), i), cb_mat4_column(expected, i)),
                0, 1e-12);
        }
    }
}

TEST(angles_are_interpolated_axis_by_axis_through_whole_turns) {
    static const cb_vec3 ends[] = {{0, 360, 0}, {720, 0, 0}, {170, -80, 400}, {360, 0, -360}};
    for (int i = 0; i < 4; i++) {
        char keys[200];
        sprintf(keys, "{'time': 0}, {'time': 1, 'x': %g, 'y': %g, 'z': %g}", ends[i].x, ends[i].y,
                ends[i].z);
        fixture *f = animate_group("5.0", "'rotation': [15, 0, 0]", "'length': 1", keys);
        for (int step = 0; step <= 997; step++) {
            cb_vec3 angles = cb_vec3_add_scaled((cb_vec3){15, 0, 0}, ends[i], step / 997.0);
            double apart = cb_quat_angle(cb_mat4_to_quat(matrix_at(f, step / 997.0)),
                                         cb_mat4_to_quat(turn(angles)));
            assert_near(cb_degrees(apart), 0, step % 997 ? CB_BB_DEGREES_TOLERANCE : 1e-9);
        }
        assert_in_range(clip_of(f)->tracks[0].channels[CB_ROTATION]->count, 5, 300);
    }
}

TEST(linear_and_step_keys_are_sorted_and_ends_hold) {
    const cb_clip *clip = animate(
        "'length': 5", MOVE(3, "linear", 9) "," MOVE(1, "linear", 2) "," MOVE(2, "step", 4));
    static const double expected[][2] = {{0, 2}, {1.5, 3}, {2, 4}, {2.9999, 4}, {3, 9}, {4.5, 9}};
    for (int i = 0; i < 6; i++) {
        assert_near(x_at(clip, expected[i][0]), expected[i][1], 1e-12);
    }
}

TEST(two_points_arrive_and_leave) {
    const cb_clip *clip =
        animate("'length': 2", MOVE(0, "linear", 0) "," MOVE(2, "linear", 0) "," KEY(
                                   "position", 1, "linear", "4}, {'x': -4"));
    assert_near(x_at(clip, 0.75), 3, 1e-12);
    assert_near(x_at(clip, 1.25), -3, 1e-12);
}

static void check_catmull_rom(const cb_clip *clip, double start, double seconds,
                              const double p[4]) {
    for (int step = 0; step < 101; step++) {
        double t = step / 101.0;
        double expected = p[1] + t *
                                     (p[2] - p[0] +
                                      t * (2 * p[0] - 5 * p[1] + 4 * p[2] - p[3] +
                                           t * (3 * (p[1] - p[2]) + p[3] - p[0]))) /
                                     2;
        assert_near(x_at(clip, start + t * seconds), expected, step ? CB_BB_OFFSET_TOLERANCE : 0);
    }
}

TEST(catmull_rom_repeats_its_ends_or_borrows_round_a_loop) {
    const char *keys = MOVE(0, "catmullrom", 1) "," MOVE(1, "linear", 8) "," MOVE(
        3, "catmullrom", -5) "," MOVE(4, "linear", 1);
    const cb_clip *clip = animate("'loop': 'hold'", keys);
    check_catmull_rom(clip, 0, 1, (double[]){1, 1, 8, -5});
    check_catmull_rom(clip, 1, 2, (double[]){1, 8, -5, 1});
    check_catmull_rom(clip, 3, 1, (double[]){8, -5, 1, 1});
    clip = animate("'loop': 'loop'", keys);
    check_catmull_rom(clip, 0, 1, (double[]){-5, 1, 8, -5});
    check_catmull_rom(clip, 3, 1, (double[]){8, -5, 1, 8});
    clip = animate("'length': 2", MOVE(0, "catmullrom", 1) "," MOVE(2, "catmullrom", 7) "," KEY(
                                      "position", 1, "catmullrom", "4}, {'x': -4"));
    check_catmull_rom(clip, 0, 1, (double[]){1, 1, 4, 4});
    check_catmull_rom(clip, 1, 1, (double[]){-4, -4, 7, 7});
}

static double bezier(double a, double b, double c, double d, double t) {
    return pow(1 - t, 3) * a + 3 * pow(1 - t, 2) * t * b + 3 * (1 - t) * t * t * c + pow(t, 3) * d;
}

TEST(bezier_is_cubic_in_time_and_value) {
    fixture *f = animate_group(
        "4.9", "'origin': null", "'length': 2",
        "{'channel': 'position', 'interpolation': 'bezier', 'bezier_right_time': [5, 0.3, 0], "
        "'bezier_right_value': [6, -2, 0]}, {'channel': 'position', 'time': 2, 'x': 4, 'y': 1}");
    for (int step = 0; step <= 100; step++) {
        double t = step / 100.0;
        assert_near(cb_clip_sample(clip_of(f), 0, bezier(0, 0.3, 1.9, 2, t)).offset.y,
                    bezier(0, -2, 1, 1, t), CB_BB_OFFSET_TOLERANCE);
        assert_near(x_at(clip_of(f), bezier(0, 2, 1.9, 2, t)), -bezier(0, 6, 4, 4, t),
                    CB_BB_OFFSET_TOLERANCE);
    }
}

TEST(molang_moves_with_the_time_even_on_one_key) {
    const cb_clip *clip = animate(
        "'length': 2", KEY("position", 0, "linear", "'speed * math.sin(q.anim_time * 5760)'"));
    for (int step = 0; step <= 1999; step++) {
        double time = step / 999.5;
        assert_near(x_at(clip, time), 3 * sin(cb_radians(time * 5760)), CB_BB_OFFSET_TOLERANCE);
    }
    clip = animate("'length': 0", KEY("position", 0, "linear", "'math.floor(q.life_time / 0.7)'"));
    assert_near(clip->duration, 10, 0);
    assert_near(x_at(clip, 2.1 - CB_BB_SHORTEST_STEP), 2, 0);
    assert_near(x_at(clip, 2.1 + CB_BB_SHORTEST_STEP), 3, 0);
    clip = animate("'length': 2",
                   MOVE(0, "linear", 0) "," KEY("position", 2, "linear", "'q.anim_time'"));
    assert_near(x_at(clip, 1.3), 1.3 * 1.3 / 2, CB_BB_OFFSET_TOLERANCE);
}

TEST(what_is_not_molang_is_zero_with_a_warning) {
    fixture *f = animate_group("5.0", "'origin': null", "'length': 1",
                               KEY("position", 0, "linear", "'2 +* 3'"));
    assert_near(x_at(clip_of(f), 0), 0, 0);
    assert_contains(
        f->warnings,
        "test.bbmodel: animations[0].animators.g.keyframes[0].data_points[0].x: taken as 0");
}

TEST(a_loop_repeats_and_the_other_modes_hold) {
    static const char *const modes[] = {"'loop': 'loop'", "'loop': true", "'loop': 'once'",
                                        "'loop': 'hold'", "'loop': null"};
    for (int i = 0; i < 5; i++) {
        const cb_clip *clip = animate(modes[i], MOVE(0, "linear", 0) "," MOVE(2, "linear", 8));
        assert_near(clip->duration, 2, 0);
        assert_near(x_at(clip, 2.5), i < 2 ? 2 : 8, 1e-12);
    }
}

TEST(keys_outside_the_length_still_shape_the_curve) {
    const cb_clip *clip = animate("'length': 1", MOVE(-1, "linear", 0) "," MOVE(3, "linear", 8));
    assert_near(x_at(clip, 0), 2, 1e-12);
    assert_near(x_at(clip, 5), 4, 1e-12);
}

TEST(animators_find_groups_by_uuid_and_then_by_name) {
    fixture *f =
        load("{" V5 "'outliner': [{'uuid': 'a', 'name': 'arm'}, {'uuid': 'b', 'name': 'leg'}], "
             "'animations': [{'name': 'walk', 'blend_weight': 'q.speed', 'animators': {'effects': "
             "{'keyframes': [{}, {}]}, "
             "'a': [" MOVE(0, "linear", 1) "], 'old': {'name': 'arm', 'keyframes': [" MOVE(
                 0, "linear", 2) "]}, "
                                 "'other': {'name': 'leg', 'keyframes': [" MOVE(
                                     0, "linear", 3) "]}, 'gone': {'keyframes': [{}]}}}, {}]}");
    const cb_model_origin *origin = &f->model->origin;
    assert_int_equal(origin->clip_count, 2);
    assert_string_equal(origin->clips[0].name, "walk");
    assert_near(x_at(clip_of(f), 0), 1, 0);
    assert_near(cb_clip_sample(clip_of(f), 1, 0).offset.x, 3, 0);
    assert_string_equal(origin->notes[0], "2 sound, particle and script keys");
    assert_string_equal(origin->notes[1], "1 playback setting");
}

TEST(endless_work_is_refused) {
    assert_refused(
        animate_group("5.0", "'origin': null", "'length': 1000", "{}, {'time': 1000, 'x': 1e9}"),
        "samples that a file of this size may have");
    assert_refused(
        animate_group("5.0", "'origin': null", "'length': 1000",
                      KEY("position", 0, "linear", "'loop(999, {v.a = q.anim_time;});'")),
        "animations[0]: group \"arm\": Molang takes more steps");
    assert_refused(animate_group("5.0", "'origin': null", "'length': 1e7", ""),
                   "animations[0].length: 10000000 is outside");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_add_to_the_rest_in_the_parents_frame_and_old_ones_are_negated),
        cmocka_unit_test(angles_are_interpolated_axis_by_axis_through_whole_turns),
        cmocka_unit_test(linear_and_step_keys_are_sorted_and_ends_hold),
        cmocka_unit_test(two_points_arrive_and_leave),
        cmocka_unit_test(catmull_rom_repeats_its_ends_or_borrows_round_a_loop),
        cmocka_unit_test(bezier_is_cubic_in_time_and_value),
        cmocka_unit_test(molang_moves_with_the_time_even_on_one_key),
        cmocka_unit_test(what_is_not_molang_is_zero_with_a_warning),
        cmocka_unit_test(a_loop_repeats_and_the_other_modes_hold),
        cmocka_unit_test(keys_outside_the_length_still_shape_the_curve),
        cmocka_unit_test(animators_find_groups_by_uuid_and_then_by_name),
        cmocka_unit_test(endless_work_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
