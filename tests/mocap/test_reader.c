#include "playback.h"

#include "base/array.h"
#include "io/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TREE                                                                             \
    "HIERARCHY\nROOT Hips\n{\n\tOFFSET 0 9 0\n"                                          \
    "\tCHANNELS 3 Xposition Yposition Zposition\n\tJOINT Knee\n\t{\n\t\tOFFSET 0 -4 0\n" \
    "\t\tCHANNELS 1 Xrotation\n\t\tEnd Site\n\t\t{\n\t\t\tOFFSET 0 -5 0\n\t\t}\n\t}\n}\n"
#define HEADER(frames) \
    TREE "MOTION\nFrames: " #frames "\nFrame Time: 0.5\n" // rows start on line 19
#define CLEAN HEADER(2) "1 2.5 -3 45\n0 -7.5 0.125 90\n"

static void assert_reads_as_clean(const char *text) {
    static const float values[] = {1, 2.5f, -3, 45, 0, -7.5f, 0.125f, 90};
    cb_bvh_warning warning;
    cb_motion motion = parse_motion(text, &warning);
    assert_string_equal(warning.message, "");
    assert_int_equal(motion.joint_count, 3);
    assert_string_equal(motion.joints[1].name, "Knee");
    assert_true(motion.joints[2].offset.y == -5 && motion.frame_time == 0.5);
    assert_int_equal(motion.frame_count, 2);
    assert_memory_equal(motion.values, values, sizeof values);
    cb_motion_destroy(&motion);
}

static void assert_refused(const char *text, const char *message) {
    cb_motion motion;
    cb_error error;
    assert_false(cb_bvh_parse(text, strlen(text), &motion, NULL, &error));
    assert_contains(error.message, message);
}

// `before`, then `middle` so many times, then `after`.
static char *repeat(const char *before, const char *middle, size_t times, const char *after) {
    char *text = malloc(strlen(before) + strlen(middle) * times + strlen(after) + 1);
    char *end = stpcpy(text, before);
    for (size_t i = 0; i < times; i++) {
        end = stpcpy(end, middle);
    }
    stpcpy(end, after);
    return text;
}

static void assert_position(const cb_rigid *joint, double x, double y, double z) {
    assert_near(cb_vec3_distance(joint->position, (cb_vec3){x, y, z}), 0, 1e-5);
}

// Turns a vector about X, Y or Z by the textbook formula.
static void turn(double v[3], char axis, double degrees) {
    int a = (axis - 'X' + 1) % 3, b = (axis - 'X' + 2) % 3;
    double c = cos(degrees * M_PI / 180), s = sin(degrees * M_PI / 180), first = v[a];
    v[a] = c * first - s * v[b];
    v[b] = s * first + c * v[b];
}

TEST(all_six_rotation_orders_in_one_file) {
    static const char axes[] = "XYZXZYYXZYZXZXYZYX";
    char text[2048], *end = text;
    for (size_t j = 0; j < 18; j += 3) {
        end += sprintf(end, "%s j { OFFSET 1 2 3 CHANNELS 3 %crotation %crotation %crotation\n",
                       j ? "JOINT" : "ROOT", axes[j], axes[j + 1], axes[j + 2]);
    }
    end = stpcpy(end, "End Site { OFFSET 1 2 3 }}}}}}} MOTION Frames: 1 Frame Time: 1\n");
    for (int column = 0; column < 18; column++) {
        end += sprintf(end, "%d ", 37 * column - 200);
    }
    cb_motion motion = parse_motion(text, NULL);
    cb_rigid pose[7];
    cb_motion_pose(&motion, 0, pose);
    double expected[3] = {0};
    for (int j = 0; j < 7; j++) {
        double bone[3] = {1, 2, 3};
        for (int column = 3 * j - 1; column >= 0; column--) {
            turn(bone, axes[column], 37 * column - 200);
        }
        for (int i = 0; i < 3; i++) {
            expected[i] += bone[i];
        }
        assert_position(&pose[j], expected[0], expected[1], expected[2]);
    }
    cb_motion_destroy(&motion);
}

TEST(each_joint_reads_its_own_columns_and_positions_replace_offsets) {
    cb_motion motion =
        parse_motion("ROOT a { OFFSET 9 9 9 CHANNELS 3 Zposition Xposition Yposition\n"
                     "JOINT b { OFFSET 8 8 8 CHANNELS 6 Zrotation Xrotation Yrotation\n"
                     "  Xposition Yposition Zposition\n"
                     "JOINT c { OFFSET 1 0 0 CHANNELS 0\n"
                     "JOINT d { OFFSET 1 7 0 CHANNELS 3 Xscale Yposition Zrotation\n"
                     "End Site { OFFSET 5 0 0 }}}}}\n"
                     "MOTION Frames: 1 Frame Time: 1\n"
                     "3 1 2  90 0 0 10 20 30  1 2 90",
                     NULL);
    cb_rigid pose[5];
    cb_motion_pose(&motion, 0, pose);
    assert_position(&pose[1], 11, 22, 33);
    assert_position(&pose[2], 11, 23, 33);
    assert_position(&pose[3], 9, 24, 33);
    assert_position(&pose[4], 4, 24, 33);
    cb_motion_destroy(&motion);
}

TEST(spellings_of_numbers) {
    assert_reads_as_clean(CLEAN);
    assert_reads_as_clean(HEADER(2) "+1. 25E-1 -3.0e+00 045\n1.3e-47 -7.5 .125 9e1");
    assert_reads_as_clean(HEADER(2) "1 2.5-3 45\n0.0-7.5 0.125+90\n");
    assert_reads_as_clean(HEADER(2) "1,0 2,5 -3 45\n0 -7,5 ,125 90,000\n");
    assert_reads_as_clean(
        HEADER(2) "1.00000000000000000000000001 2.5 -3 45\n"
                  "1e-99999999999999999999 -7.5 0.125 90000000000000000000000e-21");
}

TEST(numbers_agree_with_the_c_library) {
    uint64_t seed = 1;
    for (int i = 0; i < 2000; i++) {
        char number[64], text[512];
        double value = random_between(&seed, -1, 1) * pow(10, random_between(&seed, -6, 9));
        snprintf(number, sizeof number, i % 2 ? "%.6f" : "%.9e", value);
        snprintf(text, sizeof text, "ROOT a { OFFSET %s 0 0 } MOTION Frames: 0", number);
        cb_motion motion = parse_motion(text, NULL);
        assert_true(motion.joints[0].offset.x == strtod(number, NULL));
        cb_motion_destroy(&motion);
    }
}

TEST(layouts_of_text) {
    assert_reads_as_clean(
        "# exported\r\rhierarchy root Hips{offset 0 9 0 channels 3 XPOSITION\r\n"
        "YPOSITION zposition Joint\tKnee  \n\n{ CHANNELS 1 xRotation OFFSET 0 -4 0 "
        "end site tip {OFFSET 0 -5 0}}} // done\nMotion\nFRAMES :2\nFrameTime:\t.5"
        "\r\n\r\n  1\t2.5\xc2\xa0-3 45 \r0 -7.5 0.125 90\n\n\x1a");
    assert_reads_as_clean(HEADER(2) "1 2.5\n-3 45\n0 -7.5 0.125\n90\n");
    assert_reads_as_clean(HEADER(2) "1 2.5 -3 45 0 -7.5 0.125 90");
}

TEST(encodings) {
    static const char clean[] = CLEAN;
    char bytes[2 * sizeof clean] = "\xff\xfe";
    for (size_t i = 0; clean[i]; i++) {
        bytes[2 + 2 * i] = clean[i];
    }
    cb_text text;
    assert_true(cb_text_decode(bytes, sizeof bytes, &text, NULL));
    assert_reads_as_clean(text.chars);
    free(text.chars);
    assert_true(cb_text_decode("\xef\xbb\xbf" CLEAN, sizeof clean + 2, &text, NULL));
    assert_reads_as_clean(text.chars);
    free(text.chars);
}

TEST(names_keep_their_spaces_dots_colons_and_accents) {
    cb_motion motion = parse_motion("ROOT  rig:Bip01 Épaule.L #2 \n{ } MOTION Frames: 0", NULL);
    assert_string_equal(motion.joints[0].name, "rig:Bip01 Épaule.L #2");
    cb_motion_destroy(&motion);
}

static void assert_warns(const char *text, size_t frames, const char *message) {
    cb_bvh_warning warning;
    cb_motion motion = parse_motion(text, &warning);
    assert_int_equal(motion.frame_count, frames);
    assert_contains(warning.message, message);
    cb_motion_destroy(&motion);
}

TEST(whole_rows_are_used_whatever_the_count_says) {
    assert_warns(HEADER(5) "1 2 3 4\n5 6 7 8\n", 2, "says 5, but the file has 2 rows");
    assert_warns(HEADER(0) "1 2 3 4\n5 6 7 8\n", 2, "says 0, but the file has 2 rows");
    assert_warns(HEADER(99999999999999) "1 2 3 4\n", 1, "says 99999999999999, but");
    assert_warns(HEADER(3) "1 2 3 4\n5 6 7 8\n9 -", 2, "line 21: the last row is cut short");
    assert_warns(HEADER(3), 1, "the rest pose is used");
}

TEST(no_frames_gives_the_offsets) {
    cb_motion motion = parse_motion(TREE "MOTION\nFrames: 0\nFrame Time: 0\n", NULL);
    cb_rigid pose[3];
    cb_motion_pose(&motion, 0, pose);
    assert_position(&pose[0], 0, 9, 0);
    assert_position(&pose[2], 0, 0, 0);
    cb_motion_destroy(&motion);
}

TEST(columns_never_shift) {
    assert_refused(HEADER(3) "1 2 3 4\n5 6 7\n1 2 3 4\n", "line 20: the row has 3 numbers, but");
    assert_refused(HEADER(2) "1 2 3\n4 5 6 7 8\n", "line 19: the row has 3 numbers");
    assert_refused(HEADER(2) "1 2 3 4\n4 5 6 7 8\n", "line 20: the row has 5 numbers");
    assert_refused(HEADER(4) "1 2\n3 4\n5 6\n7 8\n", "line 19: the row has 2 numbers");
    assert_refused(HEADER(1) "1 2.03.0 4\n", "line 19: expected a number, found \"2.03.0\"");
    assert_refused(HEADER(1) "1,2,3,4\n", "line 19: expected numbers with only spaces");
}

TEST(errors_give_the_line_and_the_cause) {
    assert_refused("", "line 1: expected HIERARCHY");
    assert_refused("{\"size\": 3}", "expected HIERARCHY");
    assert_refused("HIERARCHY\r\nROOT a\r{\nOFFSET 1 2\n}",
                   "line 5: expected a number, found \"}\"");
    assert_refused("ROOT a\n{\nCHANNELS 1 Wrotation", "line 3: expected a channel");
    assert_refused("ROOT a\n{\nCHANNELS 99", "line 3: CHANNELS needs");
    assert_refused("ROOT a\n{\nJOINT b\n{\n}\nCHANNELS 1 Xrotation",
                   "line 6: CHANNELS comes after");
    assert_refused("ROOT a\n{\nMOTION", "line 3: expected OFFSET, CHANNELS");
    assert_refused(TREE, "expected MOTION, but the file ends");
    assert_refused(HEADER(-1), "line 17: \"Frames:\" needs");
    assert_refused(HEADER(1) "1 nano 3 4", "line 19: expected a number, found \"nano\"");
    assert_refused(HEADER(1) "1 1e39 3 4", "line 19: expected a number between");
    assert_refused(TREE "MOTION\nFrames: 2\nFrame Time: 0\n1 2 3 4\n1 2 3 4",
                   "line 18: \"Frame Time");
}

TEST(two_roots_share_each_row) {
    cb_motion motion =
        parse_motion("ROOT a { CHANNELS 1 Xposition } ROOT b { CHANNELS 1 Yposition }\n"
                     "MOTION Frames: 1 Frame Time: 1\n4 5",
                     NULL);
    cb_rigid pose[2];
    cb_motion_pose(&motion, 0, pose);
    assert_position(&pose[0], 4, 0, 0);
    assert_position(&pose[1], 0, 5, 0);
    cb_motion_destroy(&motion);
}

TEST(limits) {
    char *text = repeat("ROOT a {\n", "JOINT b {\n", 10000, "");
    assert_refused(text, "line 201: joints are nested past the limit");
    free(text);
    text = repeat("ROOT a {\n", "JOINT b { }\n", CB_MAX_MOTION_JOINTS, "}");
    assert_refused(text, "past the limit of 16384 joints");
    free(text);
    text = repeat("ROOT ", "a", 256, "\n{ }");
    assert_refused(text, "line 1: a joint's name has 256 bytes");
    free(text);

    // Joints without channels would make a small file ask for a vast amount of work.
    char *tree = repeat("ROOT a { CHANNELS 1 Xrotation\n", "JOINT b { }\n", 10000,
                        "} MOTION Frames: 9999 Frame Time: 1\n");
    text = repeat(tree, "0\n", 9999, "");
    assert_refused(text, "joints × frames");
    free(text);
    free(tree);
}

TEST(every_prefix_is_read_or_refused_by_line) {
    static const char clean[] = CLEAN;
    for (size_t size = 1; size < sizeof clean; size++) {
        char *exact = malloc(size); // so that a sanitizer sees any read past the end
        memcpy(exact, clean, size);
        cb_motion motion;
        cb_error error;
        if (cb_bvh_parse(exact, size, &motion, NULL, &error)) {
            assert_in_range(motion.frame_count, 1, 2);
            cb_motion_destroy(&motion);
        } else {
            assert_memory_equal(error.message, "line ", 5);
        }
        free(exact);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_six_rotation_orders_in_one_file),
        cmocka_unit_test(each_joint_reads_its_own_columns_and_positions_replace_offsets),
        cmocka_unit_test(spellings_of_numbers),
        cmocka_unit_test(numbers_agree_with_the_c_library),
        cmocka_unit_test(layouts_of_text),
        cmocka_unit_test(encodings),
        cmocka_unit_test(names_keep_their_spaces_dots_colons_and_accents),
        cmocka_unit_test(whole_rows_are_used_whatever_the_count_says),
        cmocka_unit_test(no_frames_gives_the_offsets),
        cmocka_unit_test(columns_never_shift),
        cmocka_unit_test(errors_give_the_line_and_the_cause),
        cmocka_unit_test(two_roots_share_each_row),
        cmocka_unit_test(limits),
        cmocka_unit_test(every_prefix_is_read_or_refused_by_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
