// The poser's editing logic, with no window: drags, keys, history and files.
#include "support/shell.h"

#include "poser/edit/drag.h"
#include "poser/edit/files.h"
#include "poser/edit/orbit.h"

#include <stdlib.h>
#include <string.h>

static cb_editor open_editor(const char *path, const char *clip) {
    cb_editor editor = {0};
    cb_overrides small = {.width = 160, .height = 120, .samples = 1, .clip = clip};
    if (!cb_editor_open(&editor, path, path ? NULL : &small)) {
        fail_msg("%s", editor.error.message);
    }
    return editor;
}

static int joint_named(const cb_editor *editor, const char *name) {
    return cb_model_find_joint(cb_editor_figure(editor)->model, name);
}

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
    cb_drag_part(&drag, editor, &def, start, &hit, false, false);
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
    cb_drag_ring(&drag, &editor, &def, pixel_of(&editor, cb_ring_point(&rings[2], 30)), &rings[2],
                 2, 30);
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

static void edit_at_random(cb_editor *editor, uint64_t *seed) {
    static const char *const names[] = {"wave", "run"};
    int joint = (int)(random_bits(seed) % 14), key = cb_editor_key_count(editor) > 0 ? 0 : CB_NONE;
    double number = random_between(seed, -90, 90);
    cb_editor_seek(editor, random_between(seed, 0, 2));
    switch (random_bits(seed) % 12) {
    case 0:
        assert_true(cb_editor_mirror(editor));
        break;
    case 1:
        assert_true(cb_editor_apply_preset(editor, names[joint % 2]));
        break;
    case 2:
        assert_true(cb_editor_set_name(editor, "clip", names[joint % 2]));
        break;
    case 3:
        assert_true(cb_editor_set_position(editor, (cb_vec3){number, 0, 1}));
        break;
    case 4:
        assert_true(cb_editor_set_key(editor));
        break;
    case 5:
        assert_true(key == CB_NONE || cb_editor_move_key(editor, &key, fabs(number) / 30));
        break;
    case 6:
        assert_true(key == CB_NONE || cb_editor_delete_key(editor, key));
        break;
    case 7:
        assert_true(joint % 2 ? cb_editor_carry_on(editor) : cb_editor_freeze(editor));
        break;
    case 8:
        assert_true(cb_editor_reset_joint(editor, joint));
        break;
    default:
        assert_true(cb_editor_set_angles(editor, joint, (cb_vec3){number, number / 2, 5}));
    }
}

TEST(undo_and_redo_pass_through_every_state) {
    enum { EDITS = 150 };
    static cb_mat4 states[EDITS + 1][14];
    cb_editor editor = open_editor(NULL, "walk");
    json_t *first = json_deep_copy(editor.document.json);
    uint64_t seed = 1;
    for (int i = 0; i <= EDITS; i++) {
        if (i > 0) {
            edit_at_random(&editor, &seed);
        }
        cb_scene_joint_matrices(editor.scene, 0, 0.4, states[editor.history.position]);
    }
    size_t count = editor.history.count;
    assert_true(count > EDITS / 2);
    for (size_t i = 0; i < 2 * count; i++) {
        cb_mat4 now[14];
        assert_true(i < count ? cb_editor_undo(&editor) : cb_editor_redo(&editor));
        cb_scene_joint_matrices(editor.scene, 0, 0.4, now);
        assert_memory_equal(now, states[editor.history.position], sizeof now);
        assert_true(i + 1 != count ||
                    (json_equal(first, editor.document.json) && !cb_editor_is_unsaved(&editor)));
    }
    json_decref(first);
    cb_editor_close(&editor);
}

TEST(keys_are_set_played_moved_and_deleted) {
    cb_editor editor = open_editor(NULL, NULL);
    int head = joint_named(&editor, "head"), key = 0;
    assert_true(cb_editor_set_key(&editor));
    cb_editor_seek(&editor, 1);
    assert_true(cb_editor_set_angles(&editor, head, (cb_vec3){0, 60, 0}));
    cb_editor_play(&editor, true);
    editor.speed = 2;
    cb_editor_advance(&editor, 0.625); // once round, and a quarter
    assert_near(cb_editor_angles(&editor, head).y, 15, 1e-9);
    assert_true(cb_editor_move_key(&editor, &key, 3));
    assert_int_equal(key, 1);
    cb_editor_seek(&editor, 2.5);
    assert_near(cb_editor_angles(&editor, head).y, 15, 1e-9);
    assert_true(cb_editor_delete_key(&editor, 1) && cb_editor_delete_key(&editor, 0));
    assert_false(cb_editor_has_keys(&editor));
    assert_near(cb_editor_angles(&editor, head).y, 60, 1e-9);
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
    assert_int_equal(cb_editor_key_count(&editor), 2);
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

TEST(a_saved_scene_renders_the_pixels_of_its_export) {
    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    cb_editor editor = open_editor(NULL, "walk");
    uint64_t seed = 2;
    char path[PATH_MAX];
    for (int i = 0; i < 12; i++) {
        edit_at_random(&editor, &seed);
        cb_orbit(&editor, 33.3, 4.1);
        cb_pan(&editor, (cb_vec2){0.01, 0.02});
        cb_zoom(&editor, 1.07);
        cb_set_orthographic(&editor, i % 3 == 1);
        cb_set_follow(&editor, i % 4 == 1);
        cb_frame_figure(&editor, false, 1);
        assert_true(cb_editor_save(&editor, "a.json", false) &&
                    cb_export_png(&editor, renderer, path));
        run("cubist render a.json --time %.17g -o b.png; cubist compare b.png %s", editor.time,
            path);
    }
    assert_string_equal(path, "a-12.png");
    cb_editor_close(&editor);
    cb_renderer_destroy(renderer);
}

TEST(saving_keeps_the_text_and_the_paths) {
    run("mkdir -p art/in out; cp '%s/tests/reference/slim-front-below.skin.png' art/me.png",
        CB_SOURCE_DIR);
    write_text("art/in/s.json",
               "{ \"comment\": \"mine\",\n  \"size\": [ 40,30 ], \"light\": {\"ambient\": 0.50},\n "
               " \"nodes\": [\n"
               "    {\"model\": \"cube-person\", \"skin\": \"../me.png\",\n     \"pose\": "
               "{\"comment\": \"shy\", \"head\": {\"axis_angle\": [1, 0, 0, 2e1]}}}\n  ]\n}\n");
    run("sed -i 's/$/\\r/' art/in/s.json");
    cb_editor editor = open_editor("art/in/s.json", NULL);
    assert_true(
        cb_editor_set_angles(&editor, joint_named(&editor, "left_hip"), (cb_vec3){-20, 0, 0}));
    assert_false(cb_editor_save(&editor, "nowhere/s.json", false));
    assert_true(cb_editor_is_unsaved(&editor) && cb_editor_save(&editor, "out/s.json", false));
    run("cubist render out/s.json -o out/s.png; cat out/s.json");
    const char *const kept[] = {"\"mine\",\r\n",  "[ 40,30 ]",         "0.50",       "\"shy\"",
                                "[1, 0, 0, 2e1]", "\"../art/me.png\"", "[-20, 0, 0]"};
    for (size_t i = 0; i < sizeof kept / sizeof *kept; i++) {
        assert_contains(printed(), kept[i]);
    }
    cb_editor_close(&editor);
}

TEST(an_options_path_is_saved_relative_to_the_scene) {
    run("mkdir -p art in; echo {} >in/s.json; cp '%s/tests/reference/slim-front-below.skin.png' "
        "art/me.png",
        CB_SOURCE_DIR);
    cb_editor editor = {0};
    assert_true(cb_editor_open(&editor, "in/s.json", &(cb_overrides){.skin = "art/me.png"}));
    assert_true(cb_editor_save(&editor, "in/s.json", false));
    run("cat in/s.json");
    assert_contains(printed(), "\"../art/me.png\"");
    cb_editor_close(&editor);
}

TEST(any_rig_can_be_posed_and_a_bad_file_changes_nothing) {
    cb_editor editor = open_editor(CB_SOURCE_DIR "/assets/examples/fox.json", NULL);
    json_t *before = json_deep_copy(editor.document.json);
    write_text("bad.json", "{\"sise\": 1}");
    write_text("bad.bvh", "HIERARCHY");
    assert_false(cb_editor_open(&editor, "bad.json", NULL));
    assert_false(cb_editor_set_file(&editor, "clip", "bad.bvh"));
    assert_contains(editor.error.message, "bad.bvh");
    assert_true(json_equal(before, editor.document.json) && !cb_editor_is_unsaved(&editor));
    editor.limits = false;
    assert_true(cb_editor_set_angles(&editor, 1, (cb_vec3){5, 120, 7}));
    assert_near(cb_editor_angles(&editor, 1).y, 120, 0);
    json_decref(before);
    cb_editor_close(&editor);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_dragged_part_stays_under_the_pointer_and_is_one_step),
        SHELL_TEST(a_limb_held_near_its_joint_comes_to_point_at_the_pointer),
        SHELL_TEST(among_keys_the_position_is_keyed),
        SHELL_TEST(comments_in_a_pose_outlast_mirroring),
        SHELL_TEST(a_ring_turns_its_own_angle_with_snapping_and_limits),
        SHELL_TEST(undo_and_redo_pass_through_every_state),
        SHELL_TEST(keys_are_set_played_moved_and_deleted),
        SHELL_TEST(a_pose_over_keys_outlasts_edits_of_other_joints),
        SHELL_TEST(carrying_on_keeps_the_clip_up_to_this_frame),
        SHELL_TEST(a_saved_scene_renders_the_pixels_of_its_export),
        SHELL_TEST(saving_keeps_the_text_and_the_paths),
        SHELL_TEST(an_options_path_is_saved_relative_to_the_scene),
        SHELL_TEST(any_rig_can_be_posed_and_a_bad_file_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
