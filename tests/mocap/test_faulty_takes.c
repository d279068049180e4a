// Captures with something missing or amiss, and captures of things that are not people.
#include "actor.h"
#include "playback.h"

#include "base/array.h"
#include "io/bytes.h"

#include <stdlib.h>
#include <string.h>

#define STILL " MOTION Frames: 0"
#define CHAIN(name, start, bone)                                                            \
    "JOINT " name "\n{ OFFSET " start " JOINT " name "\n{ OFFSET " bone " JOINT " name "\n" \
    "{ OFFSET " bone " End Site { OFFSET 0 0 0.5 }}}}\n"

// A knee with position channels, 4 below its root.
#define KNEE(frames)                                                                        \
    "ROOT r { CHANNELS 1 Xposition JOINT k { OFFSET 0 -4 0 CHANNELS 4 Xposition Yposition " \
    "Zposition Xrotation End Site { OFFSET 0 -5 0 }}} MOTION Frames: " #frames " Frame Time: 1\n"

static double knee_level(const char *text, size_t row) {
    cb_motion motion = parse_motion(text, NULL);
    double level = cb_motion_local(&motion, 1, row).position.y;
    cb_motion_destroy(&motion);
    return level;
}

TEST(positions_that_stay_near_zero_leave_the_offset) {
    assert_true(knee_level(KNEE(2) "0 0 0 0 5\n0 0 0 0 9", 1) == -4);
    assert_true(knee_level(KNEE(2) "0 1e-4 -1e-4 0 5\n0 0 3e-5 -1e-4 9", 1) == -4);
    assert_true(knee_level(KNEE(2) "0 0 -3 0 5\n0 0 -3 0 9", 1) == -3);
    assert_true(knee_level(KNEE(2) "0 0 0 0 5\n0 2 0 0 9", 0) == 0); // it does move
    assert_true(knee_level(KNEE(1) "0 nan nan nan 5", 0) == -4);
}

TEST(lost_values_are_filled_from_their_neighbours) {
    cb_bvh_warning warning;
    cb_motion motion = parse_motion(KNEE(5) "NaN 0 -4 0 170\n"
                                            "2 0 -4 0 -nan(ind)\n"
                                            "-1.#IND00 0 -4 0 -170\n"
                                            "1.#QNAN0 0 -4 0 inf\n"
                                            "8 0 -4 0-nan\n",
                                    &warning);
    static const float root[] = {2, 2, 4, 6, 8}, knee[] = {170, 180, -170, -170, -170};
    for (size_t row = 0; row < 5; row++) {
        assert_true(motion.values[5 * row] == root[row] && motion.values[5 * row + 4] == knee[row]);
    }
    assert_contains(warning.message, "line 2: a value is not a number (6 in all)");
    cb_motion_destroy(&motion);

    motion = parse_motion("ROOT r { End Site { OFFSET nan nan nan }}" STILL, &warning);
    assert_true(cb_vec3_length(motion.joints[1].offset) == 0 && warning.message[0]);
    cb_motion_destroy(&motion);
}

TEST(one_row_needs_no_frame_time) {
    static const char *const times[] = {"0", "0.000000", "-1", "1e9"};
    for (size_t i = 0; i < CB_COUNT(times); i++) {
        cb_bytes text = {0};
        cb_bytes_printf(&text, "ROOT r { CHANNELS 1 Xposition } MOTION Frames: 1 Frame Time: %s\n7",
                        times[i]);
        cb_motion motion = parse_motion((char *)text.data, NULL);
        assert_true(motion.frame_count == 1 && motion.values[0] == 7 && motion.frame_time > 0);
        cb_motion_destroy(&motion);
        free(text.data);
    }
}

static void assert_points(const playback *p, const char *joint, cb_vec3 way) {
    cb_vec3 down = cb_vec3_scale(cb_mat4_column(playback_joint(p, joint, 0), 1), -1);
    assert_near(degrees_between(down, way), 0, 0.01);
}

#define ARMS                                                                                  \
    "JOINT LeftArm { OFFSET 2 2 0 CHANNELS 1 Zrotation JOINT LeftForeArm { OFFSET 3 0 0 "     \
    "End Site { OFFSET 3 0 0 }}} JOINT RightArm { OFFSET -2 2 0 JOINT RightForeArm { "        \
    "OFFSET -3 0 0 End Site { OFFSET -3 0 0 }}} JOINT Head { OFFSET 0 3 0 End Site { OFFSET " \
    "0 2 0 }}"
#define LEGS                                                                                   \
    "JOINT LeftUpLeg { OFFSET 1 0 0 CHANNELS 1 Zrotation JOINT LeftLeg { OFFSET 0 -4 0 "       \
    "End Site { OFFSET 0 -4 0 }}} JOINT RightUpLeg { OFFSET -1 0 0 JOINT RightLeg { OFFSET 0 " \
    "-4 0 End Site { OFFSET 0 -4 0 }}}"
#define TURNED " MOTION Frames: 1 Frame Time: 1\n45"

TEST(an_upper_body_moves_its_arms_and_stands_on_resting_legs) {
    static const char *const texts[] = {
        "ROOT Hips { JOINT Chest { OFFSET 0 3 0 " ARMS "}}" TURNED, "ROOT Chest { " ARMS "}" TURNED,
        "ROOT Floor { JOINT Hips { OFFSET 20 9 0 JOINT Chest { OFFSET 0 3 0 " ARMS "}}}" TURNED};
    for (size_t i = 0; i < CB_COUNT(texts); i++) {
        playback p = playback_open(texts[i], "cube-person");
        assert_contains(p.warning.message, "the left leg and right leg, which will rest");
        assert_points(&p, "left_shoulder", (cb_vec3){1, 1, 0});
        assert_points(&p, "right_elbow", (cb_vec3){-1, 0, 0});
        assert_points(&p, "left_hip", (cb_vec3){0, -1, 0});
        assert_points(&p, "right_ankle", (cb_vec3){0, -1, 0});
        assert_near(playback_lowest(&p, 0), 0, 0.3);
        playback_close(&p);
    }
}

TEST(a_lower_body_moves_its_legs_under_resting_arms) {
    static const char *const texts[] = {
        "ROOT Hips { " LEGS "}" TURNED,
        "ROOT Hips { " LEGS " JOINT Spine { OFFSET 0 2 0 End Site { OFFSET 0 2 0 }}}" TURNED};
    for (size_t i = 0; i < CB_COUNT(texts); i++) {
        playback p = playback_open(texts[i], "cube-person");
        assert_points(&p, "left_hip", (cb_vec3){1, -1, 0});
        assert_points(&p, "torso", (cb_vec3){0, -1, 0});
        assert_points(&p, "left_shoulder", (cb_vec3){0, -1, 0});
        playback_close(&p);
    }
}

TEST(one_missing_arm_rests) {
    char *text = take_write(&(take){.no_right_arm = true});
    playback p = playback_open(text, "cube-person");
    assert_contains(p.warning.message, "the right arm, which will rest");
    cb_mat4 actor[ACTOR_JOINTS];
    actor_pose(WALK, 0, actor);
    assert_points(&p, "left_elbow", cb_vec3_scale(cb_mat4_column(actor[ELBOW], 1), -1));
    assert_near(
        degrees_of_turn(playback_joint(&p, "right_wrist", 0.3), playback_joint(&p, "torso", 0.3)),
        0, 1e-4);
    playback_close(&p);
    free(text);
}

#define HAND(a, b, c, d, e)                                               \
    "ROOT r {\n" CHAIN(a, "2 -1 3", "2 0 1.5") CHAIN(b, "8 0 2", "3 0 0") \
        CHAIN(c, "8 0 0", "3.2 0 0") CHAIN(d, "8 0 -2", "3 0 0")          \
            CHAIN(e, "8 0 -4", "2.7 0 0") "}" STILL

TEST(a_hand_is_refused_with_or_without_names) {
    static const char *const texts[] = {HAND("Thumb", "Index", "Middle", "Ring", "Pinky"),
                                        HAND("a", "b", "c", "d", "e")};
    for (size_t i = 0; i < CB_COUNT(texts); i++) {
        playback p;
        assert_false(playback_try(&p, texts[i], "cube-person", (cb_joint_map){0}));
        assert_contains(p.error.message, "a hand");
        assert_contains(p.error.message, "--model skeleton");
        playback_close(&p);
        p = playback_open(texts[i], "skeleton");
        playback_close(&p);
    }
}

static void assert_doubted(const char *text, const char *doubt) {
    playback p = playback_open(text, "cube-person");
    assert_contains(p.warning.message, doubt);
    assert_contains(p.warning.message, "--model skeleton");
    playback_close(&p);
}

TEST(animals_play_with_a_warning) {
    assert_doubted("ROOT elephant { OFFSET 0 7 0\n" //
                   CHAIN("a", "2 0 0", "0 -3.5 0")
                       CHAIN("a", "-2 0 0", "0 -3.5 0") "JOINT chest { OFFSET 0 0 8\n" //
                   CHAIN("b", "2 0 0", "0 -3.4 0") CHAIN("b", "-2 0 0", "0 -3.4 0")
                       CHAIN("nose", "0 1 3", "0 -2 1") "}}" STILL,
                   "all fours");
    assert_doubted("ROOT crab { OFFSET 0 2 0\n" //
                   CHAIN("a", "2 0 2", "3 -1 1") CHAIN("a", "-2 0 2", "-3 -1 1")
                       CHAIN("b", "2 0 0", "3 -1 0") CHAIN("b", "-2 0 0", "-3 -1 0")
                           CHAIN("c", "2 0 -2", "3 -1 -1")
                               CHAIN("c", "-2 0 -2", "-3 -1 -1") "}" STILL,
                   "more than four limbs");
}

TEST(people_get_no_warning_however_they_were_saved) {
    for (int i = 0; i < 7 * 4; i++) {
        take t = {(performance)(i % 7), i % 2 ? MEANINGLESS_NAMES : 0, (rest_pose)(i / 7),
                  .fingers = i % 3 == 0, .twist_bones = i % 5 == 0};
        char *text = take_write(&t);
        playback p = playback_open(text, "cube-person");
        assert_string_equal(p.warning.message, "");
        playback_close(&p);
        free(text);
    }
}

TEST(a_motion_counts_against_the_budget) {
    char *text = take_write(&(take){0});
    cb_budget budget = {.limit = 1 << 20};
    cb_held_file file = {"take.bvh", text, strlen(text)};
    cb_source source = {.budget = &budget, .held = &file, .held_count = 1};
    cb_motion motion;
    cb_error error;
    assert_true(cb_bvh_read(&source, "take.bvh", &motion, &error));
    assert_true(budget.used >= motion.frame_count * motion.column_count * sizeof(float));
    budget.limit = budget.used;
    cb_motion_destroy(&motion);
    assert_false(cb_bvh_read(&source, "take.bvh", &motion, &error));
    assert_true(error.status == CB_ERROR_LIMIT && budget.used == 0);
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(positions_that_stay_near_zero_leave_the_offset),
        cmocka_unit_test(lost_values_are_filled_from_their_neighbours),
        cmocka_unit_test(one_row_needs_no_frame_time),
        cmocka_unit_test(an_upper_body_moves_its_arms_and_stands_on_resting_legs),
        cmocka_unit_test(a_lower_body_moves_its_legs_under_resting_arms),
        cmocka_unit_test(one_missing_arm_rests),
        cmocka_unit_test(a_hand_is_refused_with_or_without_names),
        cmocka_unit_test(animals_play_with_a_warning),
        cmocka_unit_test(people_get_no_warning_however_they_were_saved),
        cmocka_unit_test(a_motion_counts_against_the_budget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
