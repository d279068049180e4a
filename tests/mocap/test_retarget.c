// One performance, saved in every way that tools save them, must move the person in one way.
#include "actor.h"
#include "playback.h"

#include "base/array.h"

#include <stdlib.h>

static const struct {
    const char *name;
    int joint;
} PARTS[] = {
    {"torso", PELVIS},
    {"head", HEAD},
    {"left_shoulder", SHOULDER},
    {"left_elbow", ELBOW},
    {"left_wrist", WRIST},
    {"left_hip", HIP},
    {"left_knee", KNEE},
    {"left_ankle", ANKLE},
    {"right_shoulder", SHOULDER + SIDE_JOINTS},
    {"right_elbow", ELBOW + SIDE_JOINTS},
    {"right_wrist", WRIST + SIDE_JOINTS},
    {"right_hip", HIP + SIDE_JOINTS},
    {"right_knee", KNEE + SIDE_JOINTS},
    {"right_ankle", ANKLE + SIDE_JOINTS},
};

static playback play(const take *t) {
    char *text = take_write(t);
    playback p = playback_open(text, "cube-person");
    free(text);
    return p;
}

static void check_part(const take *t, const playback *p, size_t part, int frame) {
    cb_mat4 actor[ACTOR_JOINTS];
    actor_pose(t->performance, frame, actor);
    int joint = PARTS[part].joint, left = joint > TOE ? joint - SIDE_JOINTS : joint;
    joint -= (left == WRIST && t->no_hands) || (left == HEAD && t->no_head);
    cb_mat4 ours = playback_joint(p, PARTS[part].name, frame * FRAME_TIME);
    double aim = degrees_between(cb_mat4_column(ours, 1), cb_mat4_column(actor[joint], 1));
    double turn = degrees_of_turn(ours, actor[joint]);

    // With no rest pose to go by, the neutral of a head, hand or foot is an estimate.
    bool is_bone = left == SHOULDER || left == ELBOW || left == HIP || left == KNEE;
    double turn_allowed = t->performance == WINDMILL || t->rest >= ALONG_X ? 12 : 0.5;
    if (aim > (is_bone ? 0.01 : turn_allowed) || turn > turn_allowed) {
        fail_msg("names %d, rest pose %d, performance %d, frame %d: %s is off by %.2f° (aim %.2f°)",
                 t->family, t->rest, t->performance, frame, PARTS[part].name, turn, aim);
    }
}

// The actor's hips, in the person's units.
static cb_vec3 expected_hips(const playback *p, performance kind, int frame) {
    cb_mat4 actor[ACTOR_JOINTS];
    actor_pose(kind, frame, actor);
    double leg = cb_vec3_distance(playback_position(p, "left_hip", 0),
                                  playback_position(p, "left_knee", 0)) +
                 cb_vec3_distance(playback_position(p, "left_knee", 0),
                                  playback_position(p, "left_ankle", 0));
    return cb_vec3_scale(cb_mat4_apply_point(actor[PELVIS], (cb_vec3){0, -4, 0}), leg / ACTOR_LEG);
}

static void check_travel(const take *t, const playback *p, int frame) {
    double time = frame * FRAME_TIME;
    cb_vec3 hips = cb_vec3_lerp(playback_position(p, "left_hip", time),
                                playback_position(p, "right_hip", time), 0.5);
    cb_vec3 expected = cb_vec3_sub(expected_hips(p, t->performance, frame),
                                   expected_hips(p, t->performance, t->calibration_frame));
    assert_near(hips.x, expected.x, 0.02);
    assert_near(hips.z, expected.z, 0.02);
    bool jumps = t->performance == JUMP || t->performance == SOMERSAULT;
    if (!jumps || frame <= 20 || frame >= 40) {
        assert_near(playback_lowest(p, time), 0, 0.3); // the overlay is 0.25 below the sole
    } else if (frame == 30) {
        assert_near(playback_lowest(p, time), 5.5, 1.5); // 50 cm on a leg of 84
    }
}

static void check_take(take t) {
    playback p = play(&t);
    for (int frame = t.calibration_frame ? 2 : 0; frame < TAKE_FRAMES; frame += 2) {
        for (size_t part = 0; part < CB_COUNT(PARTS); part++) {
            check_part(&t, &p, part, frame);
        }
        check_travel(&t, &p, frame);
    }
    playback_close(&p);
}

TEST(every_family_of_names_with_every_rest_pose) {
    for (int family = 0; family < NAME_FAMILIES; family++) {
        for (rest_pose rest = ARMS_DOWN; rest <= SCRAMBLED; rest++) {
            check_take((take){.family = family, .rest = rest, .right_side_first = rest % 2});
        }
    }
}

TEST(any_axis_may_be_up_and_the_figure_may_face_any_way) {
    const cb_vec3 axes[] = {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}, {0, -1, 0}, {0, 0, -1}, {-1, 0, 0}};
    for (size_t i = 0; i < CB_COUNT(axes); i++) {
        check_take((take){.up = axes[i], .yaw = 37 + 70.0 * (double)i, .rest = T_POSE});
        check_take((take){.up = axes[i], .performance = STAND, .family = MEANINGLESS_NAMES});
    }
}

TEST(a_z_up_file_may_have_a_y_up_rest_pose) {
    for (performance kind = WALK; kind <= WINDMILL; kind++) {
        take t = {.performance = kind, .up = {0, 0, 1}, .y_up_rest = true, .rest = T_POSE};
        check_take(t);
        t.shift.y = 140;
        t.yaw = 180;
        check_take(t);
    }
}

TEST(lying_down_and_turning_over_do_not_change_which_way_is_up) {
    for (int yaw = 0; yaw < 360; yaw += 90) {
        check_take((take){.performance = LIE_DOWN, .yaw = yaw});
        check_take((take){.performance = LIE_DOWN, .yaw = yaw, .up = {0, 0, 1}});
        check_take((take){.performance = SOMERSAULT, .yaw = yaw});
        check_take((take){.performance = LIE_STILL, .yaw = yaw});
        check_take((take){.performance = LIE_STILL, .yaw = yaw, .up = {0, 0, 1}});
    }
}

TEST(units_and_the_level_of_the_floor_do_not_matter) {
    check_take((take){.scale = 1.36 / 176, .shift = {300, 55, -900}});
    check_take((take){.scale = 1540.0 / 176, .shift = {0, -92, 0}, .performance = JUMP});
    check_take((take){.scale = 1e-6});
    check_take((take){.scale = 1e6, .shift = {0, 4000, 0}});
}

// Each quirk alone and then seeded mixes of them, under each family of names in turn.
TEST(quirks_of_the_tree) {
    uint64_t seed = 4;
    for (int i = 0; i < 8 * 2 + 4 * NAME_FAMILIES; i++) {
        uint64_t quirks = i < 16 ? 1u << (i / 2) : random_bits(&seed);
        check_take((take){
            .family = i < 16 ? i % 2 * MEANINGLESS_NAMES : i % NAME_FAMILIES,
            .rest = (rest_pose)(quirks >> 8 & 3),
            .yaw = (double)(quirks >> 10 & 255),
            .reference_root = quirks & 1,
            .position_channels = quirks & 2,
            .no_hands = quirks & 4,
            .no_head = quirks & 8,
            .no_toes = quirks & 16,
            .twist_bones = quirks & 32,
            .zero_length_bones = quirks & 64,
            .fingers = quirks & 128,
        });
    }
}

TEST(limbs_that_never_bend_are_found_without_names) {
    take t = {.performance = STAND, .family = MEANINGLESS_NAMES, .rest = T_POSE, .yaw = 180};
    playback p = play(&t);
    assert_true(playback_position(&p, "left_wrist", 0).x > 10);
    playback_close(&p);
    check_take(t);
    t.twist_bones = t.right_side_first = true;
    check_take(t);
}

TEST(twist_does_not_flip_as_limbs_straighten_or_pass_overhead) {
    for (rest_pose rest = ARMS_DOWN; rest <= SCRAMBLED; rest++) {
        take t = {.performance = WINDMILL, .rest = rest};
        check_take(t);
        playback p = play(&t);
        for (int frame = 1; frame < TAKE_FRAMES; frame++) {
            for (size_t part = 0; part < CB_COUNT(PARTS); part++) {
                cb_mat4 before = playback_joint(&p, PARTS[part].name, (frame - 1) * FRAME_TIME);
                cb_mat4 after = playback_joint(&p, PARTS[part].name, frame * FRAME_TIME);
                assert_near(degrees_of_turn(before, after), 0, 20); // the actor's most is 17
            }
        }
        playback_close(&p);
    }
}

TEST(a_calibration_frame_keeps_its_time_but_is_left_out_of_loops) {
    take t = {.calibration_frame = true};
    check_take(t);
    playback p = play(&t);
    assert_true(playback_position(&p, "left_wrist", 0).y > 20);
    for (int step = 4; step < 4 * 3 * TAKE_FRAMES; step++) {
        assert_true(playback_position(&p, "left_wrist", step * FRAME_TIME / 4).y < 20);
    }
    int64_t first, last;
    cb_scene_whole_clip(p.scene, 1 / FRAME_TIME, &first, &last);
    assert_int_equal(first, 1);
    assert_int_equal(last, TAKE_FRAMES - 1);
    playback_close(&p);

    p = play(&(take){0});
    assert_true(p.figure->clip->loop_start == 0);
    playback_close(&p);
}

TEST(no_frames_gives_the_rest_pose) {
    playback p = play(&(take){.no_frames = true, .rest = T_POSE});
    cb_vec3 arm = cb_vec3_sub(playback_position(&p, "left_wrist", 3),
                              playback_position(&p, "left_shoulder", 3));
    assert_near(degrees_between(arm, (cb_vec3){1, 0, 0}), 0, 0.01);
    assert_near(playback_lowest(&p, 3), 0, 0.3);
    playback_close(&p);
}

static cb_error refusal(const char *text, const cb_joint_pair *pairs, size_t count) {
    playback p;
    assert_false(playback_try(&p, text, "cube-person", (cb_joint_map){pairs, count}));
    playback_close(&p);
    return p.error;
}

TEST(missing_limbs_are_named_with_the_way_to_give_them) {
    char *text = take_write(&(take){.no_right_arm = true, .family = MEANINGLESS_NAMES});
    cb_error error = refusal(text, NULL, 0);
    assert_contains(error.message, "the left arm and right arm;");
    assert_contains(error.message, "--joint-map left_shoulder=NAME");
    free(text);

    error = refusal("ROOT box { } MOTION Frames: 0", NULL, 0);
    assert_contains(error.message, "the left arm, right arm, left leg and right leg;");
}

TEST(a_joint_map_is_checked) {
    char *text = take_write(&(take){0});
    cb_error error = refusal(text, &(cb_joint_pair){"left_elbo", "LeftForeArm"}, 1);
    assert_contains(error.message, "did you mean \"left_elbow\"");
    error = refusal(text, &(cb_joint_pair){"left_elbow", "LeftForArm"}, 1);
    assert_contains(error.message, "did you mean \"LeftForeArm\"");
    error = refusal(text, (cb_joint_pair[]){{"left_knee", "LeftLeg"}, {"left_hip", "LeftLeg"}}, 2);
    assert_contains(error.message, "both left_knee and left_hip");
    error = refusal(text, &(cb_joint_pair){"left_knee", "Hips"}, 1);
    assert_contains(error.message, "no limb has \"Hips\" as its left_knee");
    free(text);
}

TEST(a_joint_map_overrules_what_would_be_found) {
    take t = {0};
    char *text = take_write(&t);
    const cb_joint_pair pairs[] = {{"left_elbow", "LeftArm"}, {"head", "Neck"}};
    playback p;
    assert_true(playback_try(&p, text, "cube-person", (cb_joint_map){pairs, 2}));
    cb_mat4 actor[ACTOR_JOINTS];
    actor_pose(WALK, 7, actor);
    cb_vec3 lower = cb_mat4_column(playback_joint(&p, "left_elbow", 7 * FRAME_TIME), 1);
    assert_near(degrees_between(lower, cb_mat4_column(actor[SHOULDER], 1)), 0, 0.01);
    assert_near(degrees_of_turn(playback_joint(&p, "head", 7 * FRAME_TIME), actor[NECK]), 0, 0.01);
    check_part(&t, &p, 9, 7);
    playback_close(&p);
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_family_of_names_with_every_rest_pose),
        cmocka_unit_test(any_axis_may_be_up_and_the_figure_may_face_any_way),
        cmocka_unit_test(a_z_up_file_may_have_a_y_up_rest_pose),
        cmocka_unit_test(lying_down_and_turning_over_do_not_change_which_way_is_up),
        cmocka_unit_test(units_and_the_level_of_the_floor_do_not_matter),
        cmocka_unit_test(quirks_of_the_tree),
        cmocka_unit_test(limbs_that_never_bend_are_found_without_names),
        cmocka_unit_test(twist_does_not_flip_as_limbs_straighten_or_pass_overhead),
        cmocka_unit_test(a_calibration_frame_keeps_its_time_but_is_left_out_of_loops),
        cmocka_unit_test(no_frames_gives_the_rest_pose),
        cmocka_unit_test(missing_limbs_are_named_with_the_way_to_give_them),
        cmocka_unit_test(a_joint_map_is_checked),
        cmocka_unit_test(a_joint_map_overrules_what_would_be_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
