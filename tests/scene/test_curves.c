// Channels, eases and the keyframes that spell them out.
#include "support/shell.h"

#include "scene/scene.h"

#include <stdio.h>
#include <string.h>

// A Bézier curve from its definition, by de Casteljau's repeated halving.
static double casteljau(double a, double b, double c, double d, double t) {
    double ab = a + (b - a) * t, bc = b + (c - b) * t, cd = c + (d - c) * t;
    double abc = ab + (bc - ab) * t, bcd = bc + (cd - bc) * t;
    return abc + (bcd - abc) * t;
}

TEST(eases_lie_on_the_curves_of_css) {
    const cb_ease eases[] = {cb_ease_named(CB_EASE_IN),
                             cb_ease_named(CB_EASE_OUT),
                             cb_ease_named(CB_EASE_IN_OUT),
                             {CB_EASE_CUSTOM, 0.3, -0.6, 0.7, 1.8}};
    const double points[][4] = {
        {0.42, 0, 1, 1}, {0, 0, 0.58, 1}, {0.42, 0, 0.58, 1}, {0.3, -0.6, 0.7, 1.8}};
    for (int i = 0; i < 4; i++) {
        for (int step = 0; step < 50; step++) {
            double t = step / 50.0, x = casteljau(0, points[i][0], points[i][2], 1, t);
            assert_near(cb_ease_apply(&eases[i], x), casteljau(0, points[i][1], points[i][3], 1, t),
                        1e-9);
        }
    }
    assert_near(cb_ease_apply(&(cb_ease){.kind = CB_EASE_STEP}, 0.999), 0, 0);
}

// Hermite interpolation is exact for a cubic: here t³ - 2t, whose slope is 3t² - 2.
TEST(a_cubic_channel_reproduces_a_cubic) {
    static const double times[] = {0, 0.5, 2};
    cb_clip *clip = cb_clip_create(0, 1, NULL, NULL);
    cb_channel *channel = cb_clip_add_channel(
        clip, 0, (cb_channel){CB_WEIGHT, CB_CURVE_CUBIC, 3, .times = times}, NULL);
    for (int key = 0; key < 3; key++) {
        double t = times[key];
        channel->values.numbers[key] = t * t * t - 2 * t;
        channel->arriving.numbers[key] = channel->leaving.numbers[key] = 3 * t * t - 2;
    }
    for (int step = 0; step <= 20; step++) {
        double t = step / 10.0;
        assert_near(cb_channel_number(channel, 0, t), t * t * t - 2 * t, 1e-12);
    }
    assert_near(cb_channel_number(channel, 0, -1), 0, 0);
    assert_near(cb_channel_number(channel, 0, 9), 4, 0);
    cb_clip_destroy(clip);
}

TEST(two_keys_at_one_time_make_a_jump) {
    static const double times[] = {0, 1, 1, 2};
    double values[] = {0, 1, 5, 6};
    cb_channel channel = {CB_WEIGHT, CB_CURVE_LINEAR, 4, times, .values.numbers = values};
    assert_near(cb_channel_number(&channel, 0, 0.75), 0.75, 1e-12);
    assert_near(cb_channel_number(&channel, 0, 1), 5, 0);
    assert_near(cb_channel_number(&channel, 0, 1.5), 5.5, 1e-12);
}

static cb_scene *parse(const char *figure, cb_error *error) {
    char text[1024];
    snprintf(text, sizeof text, "{'nodes': [{'model': 'cube-person', %s}]}", figure);
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    return cb_scene_parse(text, strlen(text), NULL, error);
}

static cb_joint_pose pose_at(const cb_scene *scene, const char *joint, double time) {
    const cb_figure *figure = cb_scene_figure(scene, 0);
    return cb_figure_joint_pose(figure, cb_model_find_joint(figure->model, joint),
                                cb_figure_clip_time(figure, time));
}

static double degrees_at(const cb_scene *scene, const char *joint, double time) {
    return cb_degrees(cb_quat_angle(pose_at(scene, joint, time).rotation, cb_quat_identity()));
}

TEST(a_key_paces_the_way_to_the_next) {
    cb_scene *scene = parse("'clip': {'keys': [{'time': 0, 'ease': 'step'},"
                            "{'time': 1, 'pose': {'head': {'euler': [0, 40, 0]}}, "
                            "'ease': [0.3333333333333333, 0, 0.6666666666666666, 0]},"
                            "{'time': 2, 'pose': {'head': {'euler': [0, 80, 0]}}}]}",
                            NULL);
    assert_near(degrees_at(scene, "head", 0.99), 0, 1e-6);
    assert_near(degrees_at(scene, "head", 1), 40, 1e-6);
    assert_near(degrees_at(scene, "head", 1.5), 45, 1e-6); // that curve is t³
    cb_scene_destroy(scene);
}

TEST(a_joint_has_keys_of_its_own) {
    cb_scene *scene = parse(
        "'clip': {'keys': [{'time': 0}, {'time': 1, 'pose': {'head': {'euler': [0, 40, 0]}, "
        "'left_knee': {'euler': [90, 0, 0]}}}], 'joints': {'left_knee': [{'time': 1, 'pose': {}},"
        "{'time': 3, 'pose': {'euler': [20, 0, 0], 'scale': 3, 'offset': [0, 2, 0]}}]}}",
        NULL);
    assert_near(cb_scene_duration(scene), 3, 0);
    assert_near(degrees_at(scene, "head", 0.5), 20, 1e-6);
    assert_near(degrees_at(scene, "left_knee", 0.5), 0, 1e-6);
    assert_near(degrees_at(scene, "left_knee", 2), 10, 1e-6);
    assert_near(pose_at(scene, "left_knee", 2).scale.z, 2, 1e-12);
    assert_near(pose_at(scene, "left_knee", 2).offset.y, 1, 1e-12);
    cb_scene_destroy(scene);
}

TEST(a_scale_carries_the_joints_below) {
    cb_scene *scene = parse("'pose': {'left_hip': {'scale': [1, 0.5, 1]}}", NULL);
    const cb_model *model = cb_scene_figure(scene, 0)->model;
    cb_mat4 posed[14], rest[14];
    cb_scene_joint_matrices(scene, 0, 0, posed);
    cb_model_joint_matrices(model, NULL, rest);
    int hip = cb_model_find_joint(model, "left_hip"),
        knee = cb_model_find_joint(model, "left_knee");
    assert_near(posed[knee].m[1][3], (rest[hip].m[1][3] + rest[knee].m[1][3]) / 2, 1e-12);
    cb_scene_destroy(scene);
}

TEST(a_mistake_in_keys_gets_its_place) {
    static const char *const mistakes[][2] = {
        {"'clip': {'keys': [{'time': 0, 'ease': 'easein'}]}", "did you mean \"ease-in\"?"},
        {"'clip': {'keys': [{'time': 0, 'ease': [2, 0, 1, 1]}]}", "keys[0].ease[0]: 2 is outside"},
        {"'clip': {'joints': {'hed': []}}", "clip.joints: no joint \"hed\""},
        {"'clip': {'joints': {'head': [{'time': 1}, {'time': 0}]}}", "joints.head[1].time"},
        {"'clip': {'morphs': {'smile': []}}", "no morph \"smile\""},
        {"'clip': 0", "the model has 0 of its own"},
        {"'clip': 'sit'", "--pose"},
        {"'pose': 'walk'", "--clip"},
    };
    for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++) {
        cb_error error;
        assert_null(parse(mistakes[i][0], &error));
        assert_contains(error.message, mistakes[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eases_lie_on_the_curves_of_css),
        cmocka_unit_test(a_cubic_channel_reproduces_a_cubic),
        cmocka_unit_test(two_keys_at_one_time_make_a_jump),
        cmocka_unit_test(a_key_paces_the_way_to_the_next),
        cmocka_unit_test(a_joint_has_keys_of_its_own),
        cmocka_unit_test(a_scale_carries_the_joints_below),
        cmocka_unit_test(a_mistake_in_keys_gets_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
