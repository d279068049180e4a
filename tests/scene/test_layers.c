// What is laid over a clip: pins, corrections and looping.
#include "support/shell.h"

#include "formats/scene/scene_file.h"

#include <stdio.h>

static cb_scene *open_figure(const char *members, cb_error *error) {
    char text[2000];
    snprintf(text, sizeof text, "{'nodes': [{%s}]}", members);
    for (char *at = text; *at; at++) {
        *at = (char)(*at == '\'' ? '"' : *at);
    }
    write_text("s.json", text);
    return cb_scene_open("s.json", NULL, error);
}

static cb_mat4 joint_at(const cb_scene *scene, const char *name, double time) {
    cb_mat4 matrices[64];
    cb_scene_joint_matrices(scene, 0, time, matrices);
    return matrices[cb_model_find_joint(cb_scene_figure(scene, 0)->model, name)];
}

static void assert_same_frame(cb_mat4 a, cb_mat4 b, double tolerance) {
    for (int column = 0; column < 4; column++) {
        assert_near(cb_vec3_distance(cb_mat4_column(a, column), cb_mat4_column(b, column)), 0,
                    tolerance);
    }
}

TEST(a_pinned_foot_stays_put_on_and_between_frames) {
    cb_scene *scene = open_figure("'model': 'cube-person', 'clip': {'joints': {'torso': [{'time': "
                                  "0, 'pose': {'offset': [0, -1, 0]}, "
                                  "'ease': 'ease-in-out'}, {'time': 1, 'pose': {'euler': [25, 20, "
                                  "0], 'offset': [1, -4, -2]}}],"
                                  "'left_ankle': [{'time': 0, 'pin': {'offset': [2, 2, 1]}}]}}",
                                  NULL);
    for (int i = 0; i <= 77; i++) {
        assert_same_frame(joint_at(scene, "left_ankle", i / 77.0),
                          cb_mat4_translate((cb_vec3){2, 2, 1}), 2e-3);
    }
    cb_scene_destroy(scene);
}

TEST(a_foot_goes_straight_between_pins_and_is_free_at_a_free_key) {
    cb_scene *scene = open_figure("'model': 'cube-person', 'clip': {'joints': {'left_ankle': "
                                  "[{'time': 0, 'pin': {'offset': [2, 4, 0]}},"
                                  "{'time': 1, 'pin': {'offset': [2, 8, 4]}}, {'time': 2}]}}",
                                  NULL);
    assert_same_frame(joint_at(scene, "left_ankle", 0.25), cb_mat4_translate((cb_vec3){2, 5, 1}),
                      1e-6);
    assert_same_frame(joint_at(scene, "left_knee", 2),
                      cb_mat4_translate(cb_mat4_column(joint_at(scene, "left_knee", 2), 3)), 1e-9);
    cb_scene_destroy(scene);
    cb_error error;
    assert_null(open_figure(
        "'model': 'cube-person', 'clip': {'joints': {'head': [{'time': 0, 'pin': {}}]}}", &error));
    assert_contains(error.message, "clip.joints.head: only a hand or a foot");
}

// A body of 2-unit bones whose shins end in nothing, or whose feet are not hung on them.
static cb_scene *open_crouching(bool has_loose_feet) {
    run("cat >body.jq <<'END'\n"
        "def bone(name; at; below): {name: name, joint: {}, transform: [{translate: at}], children:"
        " ([{mesh: \"cube\", transform: [{translate: [0, -1, 0]}, {scale: [0.3, 1, 0.3]}]}] + "
        "below)};\n"
        "def limb(a; b; at): bone(a; at; [bone(b; [0, -2, 0]; [])]);\n"
        "def side(s; x): limb(s + \"UpLeg\"; s + \"Leg\"; [x, 0, 0]), limb(s + \"Arm\"; s + "
        "\"ForeArm\"; [2 * x, 4, 0]);\n"
        "def foot(s; x): {name: (s + \"Foot\"), joint: {}, mesh: \"cube\", transform: [{translate: "
        "[x, 0, 0]}, {scale: 0.2}]};\n"
        "{models: {m: {children: ([bone(\"Hips\"; [0, 4, 0]; [side(\"Left\"; 1), side(\"Right\"; "
        "-1), bone(\"Head\"; [0, 6, 0]; [])])]"
        " + if $loose then [foot(\"Left\"; 1), foot(\"Right\"; -1)] else [] end)}},\n"
        " nodes: [{model: \"m\", clip: {joints: {Hips: [{time: 0}, {time: 1, pose: {offset: [0, "
        "-2, 0]}}],"
        " (if $loose then \"LeftFoot\" else \"LeftLeg\" end): [{time: 0, pin: {offset: [1, 0, "
        "0]}}]}}}]}\n"
        "END\n"
        "jq -n --argjson loose %s -f body.jq >s.json",
        has_loose_feet ? "true" : "false");
    cb_error error;
    cb_scene *scene = cb_scene_open("s.json", NULL, &error);
    assert_string_equal(scene ? "" : error.message, "");
    return scene;
}

// With the hip 2 above the foot, the two bones make an equilateral triangle.
TEST(a_shin_with_no_foot_or_a_loose_one_is_pinned_by_its_tip) {
    skip_without("jq");
    for (int loose = 0; loose < 2; loose++) {
        cb_scene *scene = open_crouching(loose);
        cb_mat4 shin = joint_at(scene, "LeftLeg", 1);
        assert_near(
            cb_vec3_distance(cb_mat4_apply_point(shin, (cb_vec3){0, -2, 0}), (cb_vec3){1, 0, 0}), 0,
            1e-6);
        assert_near(cb_vec3_distance(cb_mat4_column(shin, 3), (cb_vec3){1, 1, sqrt(3)}), 0, 1e-6);
        cb_scene_destroy(scene);
    }
}

TEST(a_correction_turns_the_clip_further_and_only_within_its_keys) {
    cb_scene *plain = open_figure("'model': 'cube-person', 'clip': 'walk'", NULL);
    cb_scene *scene = open_figure(
        "'model': 'cube-person', 'clip': 'walk', 'corrections': {'left_shoulder': [{'time': 0.2},"
        "{'time': 0.4, 'pose': {'euler': [0, 0, 30]}}, {'time': 0.6}]}",
        NULL);
    const cb_figure *figure = cb_scene_figure(scene, 0);
    int joint = cb_model_find_joint(figure->model, "left_shoulder");
    for (int i = 0; i < 16; i++) {
        double time = i * 0.05, degrees = 30 * fmax(0, 1 - fabs(time - 0.4) / 0.2);
        cb_quat expected =
            cb_quat_mul(cb_quat_from_axis_angle((cb_vec3){0, 0, 1}, cb_radians(degrees)),
                        cb_figure_joint_pose(cb_scene_figure(plain, 0), joint, time).rotation);
        assert_near(cb_quat_angle(cb_figure_joint_pose(figure, joint, time).rotation, expected), 0,
                    1e-7);
    }
    cb_scene_destroy(plain);
    cb_scene_destroy(scene);
}

TEST(any_clip_can_play_once) {
    cb_scene *scene = open_figure(
        "'model': 'cube-person', 'clip': 'walk', 'clip_range': [0, 0.3], 'clip_loop': false", NULL);
    assert_same_frame(joint_at(scene, "left_ankle", 1), joint_at(scene, "left_ankle", 0.3), 0);
    cb_scene_destroy(scene);
}

TEST(the_skeleton_takes_keyframes_when_it_has_bones) {
    write_text("b.bvh",
               "HIERARCHY ROOT a { OFFSET 0 0 0 CHANNELS 1 Xrotation JOINT b { OFFSET 0 1 0 "
               "CHANNELS 1 Xrotation End Site { OFFSET 0 1 0 } } }\nMOTION\nFrames: 1\nFrame Time: "
               "1\n0 0\n");
    cb_scene *scene =
        open_figure("'model': 'skeleton', 'bones': 'b.bvh', 'clip': {'joints': {'b': [{'time': 0},"
                    "{'time': 1, 'pose': {'euler': [90, 0, 0]}}]}}",
                    NULL);
    assert_near(cb_vec3_angle(cb_mat4_column(joint_at(scene, "b", 0.5), 1),
                              cb_mat4_column(joint_at(scene, "a", 0.5), 1)),
                cb_radians(45), 1e-9);
    cb_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_pinned_foot_stays_put_on_and_between_frames),
        SHELL_TEST(a_foot_goes_straight_between_pins_and_is_free_at_a_free_key),
        SHELL_TEST(a_shin_with_no_foot_or_a_loose_one_is_pinned_by_its_tip),
        SHELL_TEST(a_correction_turns_the_clip_further_and_only_within_its_keys),
        SHELL_TEST(any_clip_can_play_once),
        SHELL_TEST(the_skeleton_takes_keyframes_when_it_has_bones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
