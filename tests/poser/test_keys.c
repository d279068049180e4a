// Keys, pins, corrections and trimming, with no window.
#include "desk.h"

#include "poser/edit/figures.h"
#include "poser/edit/keys/chosen.h"
#include "poser/edit/keys/clipboard.h"
#include "poser/edit/keys/correcting.h"
#include "poser/edit/keys/keys.h"
#include "poser/edit/keys/length.h"
#include "poser/edit/keys/pinning.h"
#include "poser/edit/keys/rows.h"
#include "poser/edit/playback.h"
#include "poser/edit/posing.h"
#include "poser/edit/position.h"

#include <stdio.h>
#include <string.h>

#define DANCE CB_SOURCE_DIR "/assets/examples/dance.bvh"

static cb_editor *at(cb_editor *editor, double frame) {
    cb_editor_seek(editor, frame / 30);
    return editor;
}

static void turn(cb_editor *editor, const char *joint, cb_vec3 degrees) {
    assert_true(cb_editor_set_angles(editor, joint_named(editor, joint), degrees));
}

static cb_vec3 angles(const cb_editor *editor, const char *joint) {
    return cb_editor_angles(editor, joint_named(editor, joint));
}

static cb_vec3 place(const cb_editor *editor, const char *joint, double frame) {
    cb_mat4 matrices[64];
    cb_scene_joint_matrices(editor->scene, 0, frame / 30, matrices);
    return cb_mat4_column(matrices[joint_named(editor, joint)], 3);
}

// The frames of a joint's keys, as "0 15 30". It lasts until the next call.
static const char *row(const cb_editor *editor, const char *joint) {
    static char text[400];
    cb_sheet sheet = cb_read_sheet(editor);
    int length = 0;
    memset(text, 0, sizeof text);
    for (size_t i = 0; i < sheet.count && length < 380; i++) {
        if (sheet.keys[i].joint == joint_named(editor, joint)) {
            length += snprintf(text + length, 16, " %d", sheet.keys[i].frame);
        }
    }
    cb_sheet_destroy(&sheet);
    return text + 1;
}

static cb_sheet column(const cb_editor *editor, int frame) {
    cb_sheet sheet = cb_read_sheet(editor), keys = cb_sheet_column(&sheet, frame);
    cb_sheet_destroy(&sheet);
    return keys;
}

// The head turns to 60° at frame 30.
static cb_editor open_nodding(void) {
    cb_editor editor = open_editor(NULL, NULL);
    assert_true(cb_editor_set_key(&editor));
    turn(at(&editor, 30), "head", (cb_vec3){0, 60, 0});
    return editor;
}

TEST(posing_keys_one_joint_and_leaves_the_other_poses_alone) {
    cb_editor editor = open_nodding();
    assert_true(cb_editor_set_key(at(&editor, 60)));
    turn(at(&editor, 40), "left_knee", (cb_vec3){50, 0, 0});
    assert_string_equal(row(&editor, "head"), "0 30 60");
    assert_string_equal(row(&editor, "left_knee"), "0 30 40 60");
    assert_string_equal(row(&editor, "right_knee"), "");
    assert_near(angles(at(&editor, 30), "left_knee").x, 0, 1e-9);
    assert_near(angles(at(&editor, 50), "left_knee").x, 25, 1e-9);
    cb_editor_play(at(&editor, 0), true);
    editor.speed = 2;
    cb_editor_advance(&editor, 1.125); // once round, and a quarter of a second
    assert_near(angles(&editor, "head").y, 15, 1e-9);
    cb_editor_close(&editor);
}

TEST(keys_move_and_stretch_and_one_that_is_passed_over_comes_back) {
    cb_editor editor = open_nodding();
    turn(at(&editor, 10), "head", (cb_vec3){0, -20, 0});
    cb_sheet sheet = cb_read_sheet(&editor), chosen = column(&editor, 10), moved = {0};
    assert_true(cb_editor_retime_keys(&editor, &sheet, &chosen, (cb_frames){30, 30}, &moved));
    assert_string_equal(row(&editor, "head"), "0 30");
    assert_true(cb_editor_retime_keys(&editor, &sheet, &chosen, (cb_frames){40, 40}, &moved));
    assert_string_equal(row(&editor, "head"), "0 30 40");
    assert_near(angles(at(&editor, 35), "head").y, 20, 1e-9);
    assert_true(cb_editor_set_length(&editor, 40 / 30.0));
    assert_true(cb_editor_retime_keys(&editor, &sheet, &sheet, (cb_frames){0, 15}, &moved));
    assert_string_equal(row(&editor, "head"), "0 5 15");
    assert_near(cb_editor_length(&editor), 0.5, 0);
    assert_int_equal(moved.count, sheet.count);
    cb_sheet_destroy(&sheet);
    cb_sheet_destroy(&chosen);
    cb_sheet_destroy(&moved);
    cb_editor_close(&editor);
}

TEST(an_ease_paces_its_own_stretch_and_deleting_every_key_keeps_the_pose) {
    cb_editor editor = open_nodding();
    cb_sheet first = column(&editor, 0);
    assert_true(
        cb_editor_ease_keys(&editor, &first, (cb_ease){CB_EASE_CUSTOM, 1.0 / 3, 0, 2.0 / 3, 0}));
    assert_near(angles(at(&editor, 15), "head").y, 60 * 0.125, 1e-6); // that curve is t³
    cb_sheet all = cb_read_sheet(&editor);
    assert_true(cb_editor_delete_keys(&editor, &all));
    assert_false(cb_editor_has_keys(&editor));
    assert_near(angles(&editor, "head").y, 7.5, 1e-6);
    cb_sheet_destroy(&first);
    cb_sheet_destroy(&all);
    cb_editor_close(&editor);
}

TEST(a_copied_pose_puts_back_joints_that_were_keyed_since_and_can_be_mirrored) {
    cb_editor editor = open_editor(NULL, NULL);
    cb_clipboard clipboard = {0};
    cb_sheet pasted = {0};
    turn(&editor, "left_shoulder", (cb_vec3){-30, 10, 40});
    assert_true(cb_editor_set_key(&editor) &&
                cb_editor_copy_keys(&editor, &pasted, true, &clipboard));
    turn(at(&editor, 10), "head", (cb_vec3){0, 60, 0});
    assert_true(cb_editor_paste_keys(at(&editor, 20), &clipboard, true, &pasted));
    assert_near(cb_vec3_distance(angles(&editor, "right_shoulder"), (cb_vec3){-30, -10, -40}), 0,
                1e-9);
    assert_near(cb_vec3_length(angles(&editor, "left_shoulder")), 0, 1e-9);
    assert_near(angles(&editor, "head").y, 0, 1e-9);
    assert_near(cb_vec3_length(angles(at(&editor, 10), "right_shoulder")), 0, 1e-9);
    assert_string_equal(row(&editor, "left_knee"), "");
    cb_clipboard_destroy(&clipboard);
    cb_sheet_destroy(&pasted);
    cb_editor_close(&editor);
}

TEST(whole_poses_stay_in_the_file_until_they_must_be_spelled_out) {
    write_text("s.json", "{\"nodes\": [{\"model\": \"cube-person\", \"clip\": {\"keys\": [\n"
                         "  {\"time\": 0,   \"pose\": \"wave\", \"comment\": \"hello\"},\n"
                         "  {\"time\": 1.0, \"pose\": {\"head\": {\"axis_angle\": [0, 1, 0, 40], "
                         "\"comment\": \"aside\"}}},\n"
                         "  {\"time\": 2}]}}]}\n");
    cb_editor editor = open_editor("s.json", NULL);
    cb_vec3 hand = place(&editor, "right_wrist", 12);
    turn(at(&editor, 30), "left_knee", (cb_vec3){50, 0, 0});
    assert_true(cb_editor_save(&editor, "a.json", true));
    run("for line in 2 3; do grep -qF -- \"$(sed -n ${line}p s.json)\" a.json; done");
    cb_sheet sheet = cb_read_sheet(&editor), moved = {0};
    assert_true(cb_editor_retime_keys(&editor, &sheet, &sheet, (cb_frames){0, 30}, &moved));
    assert_near(cb_editor_length(&editor), 1, 0);
    assert_near(cb_vec3_distance(place(&editor, "right_wrist", 6), hand), 0, 1e-3);
    assert_true(cb_editor_save(&editor, "b.json", true));
    run("[ $(grep -o -e hello -e aside -e axis_angle b.json | wc -l) = 3 ]");
    cb_sheet_destroy(&sheet);
    cb_sheet_destroy(&moved);
    cb_editor_close(&editor);
}

TEST(a_held_joint_stays_out_of_the_keys) {
    cb_editor editor = open_editor(NULL, "walk");
    cb_vec3 swung = angles(at(&editor, 6), "left_shoulder");
    turn(&editor, "left_shoulder", (cb_vec3){0, 0, 90});
    assert_true(cb_editor_set_key(at(&editor, 7)));
    assert_near(angles(&editor, "left_shoulder").z, 90, 0);
    assert_non_null(strstr(row(&editor, "left_hip"), " 6 7 9 "));
    assert_null(strstr(row(&editor, "left_shoulder"), " 7 "));
    assert_true(cb_editor_release_held(&editor));
    assert_near(cb_vec3_distance(angles(at(&editor, 6), "left_shoulder"), swung), 0, 2e-3);
    cb_editor_close(&editor);
}

TEST(pinned_feet_stay_through_a_crouch_until_they_are_freed_or_posed) {
    cb_editor editor = open_editor(NULL, NULL);
    int left = joint_named(&editor, "left_ankle"), right = joint_named(&editor, "right_ankle");
    cb_vec3 feet[] = {place(&editor, "left_ankle", 0), place(&editor, "right_ankle", 0)};
    assert_true(cb_editor_set_key(&editor) && cb_editor_pin(&editor, left, true) &&
                cb_editor_pin(&editor, right, true));
    assert_true(cb_editor_set_position(at(&editor, 15), (cb_vec3){0, -3, -1}));
    assert_true(angles(&editor, "left_knee").x > 45);
    assert_true(cb_editor_pin(at(&editor, 30), right, false));
    turn(&editor, "right_hip", (cb_vec3){-100, 0, 0});
    turn(at(&editor, 45), "left_hip", (cb_vec3){-90, 0, 0});
    assert_near(angles(&editor, "left_hip").x, -90, 0.01);
    for (int i = 0; i <= 90; i++) {
        assert_near(cb_vec3_distance(place(&editor, "left_ankle", i / 3.0), feet[0]), 0, 0.02);
        assert_near(cb_vec3_distance(place(&editor, "right_ankle", i / 6.0), feet[1]), 0, 0.02);
    }
    assert_true(place(&editor, "right_ankle", 30).y > feet[1].y + 2);
    assert_false(cb_editor_pin(&editor, joint_named(&editor, "head"), true));
    cb_editor_close(&editor);
}

static double turned_from(const cb_editor *plain, cb_editor *editor, int joint, int frame) {
    const cb_figure *figure = cb_editor_figure(plain);
    return cb_degrees(
        cb_quat_angle(cb_figure_joint_pose(figure, joint, cb_key_time(editor, frame)).rotation,
                      cb_editor_joint_pose(at(editor, frame), joint).rotation));
}

TEST(a_correction_has_soft_ends_and_follows_its_range) {
    cb_editor editor = open_editor(NULL, DANCE), plain = open_editor(NULL, DANCE);
    int arm = joint_named(&editor, "left_shoulder");
    editor.limits = false;
    assert_true(cb_editor_cut_start(&editor, 0.2));
    cb_editor_correct(at(&editor, 25), true);
    cb_vec3 raised = cb_vec3_add(angles(&editor, "left_shoulder"), (cb_vec3){0, 0, 30});
    turn(&editor, "left_shoulder", raised);
    assert_near(cb_vec3_distance(angles(&editor, "left_shoulder"), raised), 0, 0.01);
    assert_string_equal(row(&editor, "left_shoulder"), "4 10 40 46");
    assert_true(cb_editor_move_correction(&editor, (cb_frames){20, 30}));
    assert_string_equal(row(&editor, "left_shoulder"), "14 20 30 36");
    const double expected[][2] = {{10, 0},  {14, 0},  {17, 15}, {20, 30},
                                  {28, 30}, {33, 15}, {40, 0}};
    for (int i = 0; i < 7; i++) {
        assert_near(turned_from(&plain, &editor, arm, (int)expected[i][0]), expected[i][1], 0.01);
    }
    assert_false(cb_editor_set_angles(&editor, arm, raised));
    assert_contains(editor.error.message, "from 20 to 30");
    cb_editor_correct(at(&editor, 22), true);
    assert_int_equal(cb_corrected_frames(&editor).last, 30);
    assert_true(cb_editor_reset_joint(&editor, arm));
    assert_null(json_object_get(cb_editor_node(&editor), "corrections"));
    assert_int_equal(editor.loads, plain.loads);
    cb_editor_close(&editor);
    cb_editor_close(&plain);
}

TEST(length_range_and_looping_are_saved) {
    for (int keyed = 0; keyed < 2; keyed++) {
        cb_editor editor = keyed ? open_nodding() : open_editor(NULL, DANCE);
        assert_true(cb_editor_cut_start(&editor, 0.3) && cb_editor_set_length(&editor, 1.5) &&
                    cb_editor_set_looping(&editor, false) &&
                    cb_editor_save(&editor, "s.json", false));
        cb_editor_close(&editor);
        editor = open_editor("s.json", NULL);
        assert_near(cb_editor_cut_before(&editor), 0.3, 1e-12);
        assert_near(cb_editor_duration(&editor), 1.5, 1e-12);
        assert_false(cb_editor_loops(&editor));
        assert_true(cb_editor_set_looping(&editor, true) && cb_editor_loops(&editor));
        cb_editor_close(&editor);
    }
}

TEST(the_skeleton_takes_keys) {
    cb_editor editor = open_editor(NULL, DANCE);
    assert_true(cb_editor_set_name(&editor, "model", "skeleton") &&
                cb_editor_apply_preset(&editor, "rest") && cb_editor_set_key(&editor));
    assert_true(cb_editor_set_angles(at(&editor, 10), 2, (cb_vec3){40, 0, 0}) &&
                cb_editor_save(&editor, "s.json", false));
    cb_editor_close(&editor);
    editor = open_editor("s.json", NULL);
    assert_string_equal(editor.warning.message, "");
    assert_near(cb_editor_angles(at(&editor, 5), 2).x, 20, 1e-9);
    cb_editor_close(&editor);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(posing_keys_one_joint_and_leaves_the_other_poses_alone),
        SHELL_TEST(keys_move_and_stretch_and_one_that_is_passed_over_comes_back),
        SHELL_TEST(an_ease_paces_its_own_stretch_and_deleting_every_key_keeps_the_pose),
        SHELL_TEST(a_copied_pose_puts_back_joints_that_were_keyed_since_and_can_be_mirrored),
        SHELL_TEST(whole_poses_stay_in_the_file_until_they_must_be_spelled_out),
        SHELL_TEST(a_held_joint_stays_out_of_the_keys),
        SHELL_TEST(pinned_feet_stay_through_a_crouch_until_they_are_freed_or_posed),
        SHELL_TEST(a_correction_has_soft_ends_and_follows_its_range),
        SHELL_TEST(length_range_and_looping_are_saved),
        SHELL_TEST(the_skeleton_takes_keys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
