// Posing and keying, with no window.
#include "desk.h"

#include "poser/edit/keys/keys.h"
#include "poser/edit/playback.h"
#include "poser/edit/posing.h"
#include "poser/edit/position.h"

static cb_frame_def view_of(const cb_editor *editor) {
    cb_frame_def def;
    assert_true(
        cb_scene_frame_def(editor->scene, (cb_shot){.time = editor->time}, 800, 600, &def, NULL));
    return def;
}

static cb_vec2 pixel_of(const cb_editor *editor, cb_vec3 world) {
    cb_frame_def def = view_of(editor);
    cb_vec2 pixel;
    assert_true(cb_to_pixels(&def, world, &pixel));
    return pixel;
}

// Drags the point of the resting person that is seen at `from`. Returns how far it ends from the
// pointer.
static double drag_by(cb_editor *editor, cb_vec3 from, cb_vec2 by, const char *expected_joint) {
    cb_frame_def def = view_of(editor);
    cb_vec2 start = pixel_of(editor, from), end = {start.x + by.x, start.y + by.y};
    cb_hit hit;
    cb_drag drag = {0};
    assert_true(cb_scene_pick(editor->scene, editor->time, &def, start, &hit));
    cb_drag_begin(&drag, editor, &(cb_grab){CB_GRAB_PART, def, start, .hit = hit});
    assert_int_equal(editor->joint, joint_named(editor, expected_joint));
    assert_true(cb_drag_to(&drag, editor, (cb_vec2){start.x + by.x / 2, start.y}) &&
                cb_drag_to(&drag, editor, end));
    cb_vec2 reached =
        pixel_of(editor, cb_mat4_apply_point(cb_selected_joint_matrix(editor), drag.grip));
    cb_drag_end(&drag, editor, true);
    return hypot(reached.x - end.x, reached.y - end.y);
}

TEST(a_dragged_part_stays_under_the_pointer_and_is_one_step) {
    cb_editor editor = open_editor(NULL, NULL);
    assert_true(drag_by(&editor, (cb_vec3){0, 28, 4}, (cb_vec2){-25, 10}, "head") < 0.1);
    assert_true(drag_by(&editor, (cb_vec3){6, 12.5, 2}, (cb_vec2){45, -50}, "left_wrist") < 0.1);
    assert_true(cb_editor_angles(&editor, joint_named(&editor, "left_elbow")).x < -10);
    assert_true(drag_by(&editor, (cb_vec3){-2, 1, 2}, (cb_vec2){-10, -50}, "right_ankle") < 0.1);
    assert_true(cb_editor_angles(&editor, joint_named(&editor, "right_knee")).x > 10);
    assert_int_equal(editor.history.count, 3);
    cb_editor_close(&editor);
}

TEST(a_limb_held_near_its_joint_comes_to_point_at_the_pointer) {
    cb_editor editor = open_editor(NULL, NULL);
    const cb_vec3 shoulder = {6, 22, 0}, touched = {6, 20, 2};
    const cb_vec2 by = {260, -200};
    cb_vec2 from = pixel_of(&editor, shoulder), start = pixel_of(&editor, touched);
    drag_by(&editor, touched, by, "left_shoulder");
    cb_editor_select(&editor, 0, joint_named(&editor, "left_wrist"));
    cb_vec2 hand = pixel_of(&editor, cb_mat4_column(cb_selected_joint_matrix(&editor), 3));
    cb_vec3 arm = {hand.x - from.x, hand.y - from.y, 0};
    cb_vec3 pointer = {start.x + by.x - from.x, start.y + by.y - from.y, 0};
    assert_near(cb_degrees(cb_vec3_angle(arm, pointer)), 0, 6);
    cb_editor_close(&editor);
}

TEST(among_keys_the_position_is_keyed) {
    write_text("s.json", "{\"nodes\": [{\"model\": \"cube-person\", \"transform\": [{\"euler\": "
                         "[0, 90, 0]}, {\"translate\": [0, 0, 10]}]}]}");
    cb_editor editor = open_editor("s.json", NULL);
    assert_near(cb_vec3_distance(cb_editor_position(&editor), (cb_vec3){10, 0, 0}), 0, 0);
    assert_true(cb_editor_set_position(&editor, (cb_vec3){4, 0, 0}) && cb_editor_set_key(&editor));
    cb_editor_seek(&editor, 1);
    assert_true(cb_editor_set_position(&editor, (cb_vec3){4, 8, 20}));
    cb_editor_select(&editor, 0, joint_named(&editor, "torso"));
    cb_editor_seek(&editor, 0.5);
    cb_vec3 torso = cb_mat4_column(cb_selected_joint_matrix(&editor), 3);
    assert_near(cb_vec3_distance(torso, (cb_vec3){4, 12 + 4, 10}), 0, 1e-9);
    cb_editor_close(&editor);
}

TEST(comments_in_a_pose_outlast_mirroring) {
    write_text("s.json", "{\"nodes\": [{\"model\": \"cube-person\", \"pose\": {\"comment\": "
                         "\"shy\", \"head\": {\"euler\": [0, 9, 0], \"comment\": \"aside\"}, "
                         "\"left_knee\": {\"euler\": [9, 0, 0], \"comment\": \"bent\"}}}]}");
    cb_editor editor = open_editor("s.json", NULL);
    assert_true(cb_editor_mirror(&editor) && cb_editor_save(&editor, "s.json", false));
    assert_near(cb_editor_angles(&editor, joint_named(&editor, "left_knee")).x, 0, 0);
    run("grep -q shy s.json; grep -q aside s.json; grep -q bent s.json; grep -q -e -9 s.json");
    cb_editor_close(&editor);
}

TEST(a_ring_turns_its_own_angle_with_snapping_and_limits) {
    cb_editor editor = open_editor(NULL, NULL);
    cb_editor_select(&editor, 0, joint_named(&editor, "head"));
    assert_true(cb_editor_set_angles(&editor, editor.joint, (cb_vec3){10, 20, 0}));
    cb_frame_def def = view_of(&editor);
    cb_ring rings[3];
    cb_drag drag = {0};
    cb_find_rings(&editor, &def, 60, rings);
    cb_vec2 start = pixel_of(&editor, cb_ring_point(&rings[2], 30));
    cb_drag_begin(&drag, &editor,
                  &(cb_grab){CB_GRAB_RING, def, start, .ring = rings[2], .axis = 2, .degrees = 30});
    const struct {
        double turn;
        bool snap, limits;
        double expected;
    } cases[] = {{22, false, true, 22},
                 {22, true, true, 15},
                 {100, false, true, 35},
                 {100, false, false, 100}};
    for (int i = 0; i < 4; i++) {
        editor.snap = cases[i].snap;
        editor.limits = cases[i].limits;
        assert_true(cb_drag_to(&drag, &editor,
                               pixel_of(&editor, cb_ring_point(&rings[2], 30 + cases[i].turn))));
        assert_near(cb_vec3_distance(cb_editor_angles(&editor, editor.joint),
                                     (cb_vec3){10, 20, cases[i].expected}),
                    0, 1e-6);
    }
    cb_drag_end(&drag, &editor, false);
    assert_near(cb_editor_angles(&editor, editor.joint).z, 0, 0);
    assert_int_equal(editor.history.count, 1);
    cb_editor_close(&editor);
}

TEST(a_pose_over_keys_outlasts_edits_of_other_joints) {
    write_text(
        "s.json",
        "{\"nodes\": [{\"model\": \"cube-person\", \"pose\": {\"head\": {\"euler\": [0, 30, 0]}},"
        "\"clip\": {\"keys\": [{\"time\": 0}, {\"time\": 1}]}}]}");
    cb_editor editor = open_editor("s.json", NULL);
    int head = joint_named(&editor, "head"), knee = joint_named(&editor, "left_knee");
    assert_true(cb_editor_set_angles(&editor, knee, (cb_vec3){40, 0, 0}));
    cb_editor_seek(&editor, 0.5);
    assert_near(cb_editor_angles(&editor, knee).x, 20, 1e-9);
    assert_near(cb_editor_angles(&editor, head).y, 30, 0);
    assert_true(cb_editor_set_angles(&editor, head, (cb_vec3){0, -10, 0}));
    cb_editor_seek(&editor, 0);
    assert_near(cb_editor_angles(&editor, head).y, -10, 0);
    assert_null(json_object_get(
        json_object_get(json_object_get(cb_editor_node(&editor), "clip"), "joints"), "head"));
    cb_editor_close(&editor);
}

TEST(carrying_on_keeps_the_clip_up_to_this_frame) {
    cb_editor editor = open_editor(NULL, "walk");
    cb_editor_seek(&editor, 11 / 30.0);
    cb_joint_pose knee = cb_editor_joint_pose(&editor, joint_named(&editor, "left_knee"));
    assert_true(cb_editor_carry_on(&editor));
    assert_near(cb_editor_duration(&editor), 11 / 30.0, 0);
    assert_near(
        cb_quat_angle(knee.rotation,
                      cb_editor_joint_pose(&editor, joint_named(&editor, "left_knee")).rotation),
        0, 1e-4);
    cb_editor_close(&editor);
}

TEST(past_the_last_key_its_pose_holds_while_editing_and_loops_while_playing) {
    cb_editor editor = open_editor(NULL, NULL);
    int hip = joint_named(&editor, "left_hip"), arm = joint_named(&editor, "left_shoulder");
    assert_true(cb_editor_set_key(&editor));
    cb_editor_seek(&editor, 0.5);
    assert_true(cb_editor_set_angles(&editor, hip, (cb_vec3){-60, 0, 0}));
    cb_editor_seek(&editor, 0.6);
    assert_near(cb_editor_angles(&editor, hip).x, -60, 1e-9);
    cb_editor_run(&editor);
    assert_near(cb_editor_angles(&editor, hip).x, -12, 1e-9);
    cb_editor_seek(&editor, 1);
    assert_true(cb_editor_set_angles(&editor, arm, (cb_vec3){0, 0, 40}));
    assert_near(cb_editor_angles(&editor, hip).x, -60, 1e-9);
    assert_null(json_object_get(json_object_get(cb_editor_node(&editor), "clip"), "loop"));
    cb_editor_close(&editor);
}

TEST(a_turn_of_three_quarters_goes_the_long_way) {
    cb_editor editor = open_editor(NULL, NULL);
    int torso = joint_named(&editor, "torso");
    assert_true(cb_editor_set_key(&editor));
    cb_editor_seek(&editor, 2);
    assert_true(cb_editor_set_angles(&editor, torso, (cb_vec3){0, 270, 0}) &&
                cb_editor_key_long_turns(&editor, torso));
    assert_near(cb_editor_angles(&editor, torso).y, 270, 0);
    for (int frame = 0; frame <= 60; frame += 5) {
        cb_editor_seek(&editor, frame / 30.0);
        cb_quat even = cb_quat_from_axis_angle((cb_vec3){0, 1, 0}, cb_radians(frame * 4.5));
        assert_near(cb_quat_angle(cb_editor_joint_pose(&editor, torso).rotation, even), 0, 1e-6);
    }
    cb_editor_close(&editor);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_dragged_part_stays_under_the_pointer_and_is_one_step),
        SHELL_TEST(a_limb_held_near_its_joint_comes_to_point_at_the_pointer),
        SHELL_TEST(among_keys_the_position_is_keyed),
        SHELL_TEST(comments_in_a_pose_outlast_mirroring),
        SHELL_TEST(a_ring_turns_its_own_angle_with_snapping_and_limits),
        SHELL_TEST(a_pose_over_keys_outlasts_edits_of_other_joints),
        SHELL_TEST(carrying_on_keeps_the_clip_up_to_this_frame),
        SHELL_TEST(past_the_last_key_its_pose_holds_while_editing_and_loops_while_playing),
        SHELL_TEST(a_turn_of_three_quarters_goes_the_long_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
