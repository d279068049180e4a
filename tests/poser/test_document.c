// The history and the file, with no window.
#include "desk.h"

#include "poser/edit/camera_json.h"
#include "poser/edit/figures.h"
#include "poser/edit/orbit.h"
#include "poser/edit/posing.h"

TEST(undo_and_redo_pass_through_every_state) {
    enum { EDITS = 150 };
    static cb_mat4 states[EDITS + 1][14];
    cb_editor editor = open_editor(NULL, "walk");
    json_t *first = json_deep_copy(editor.document.json);
    uint64_t seed = 1;
    for (int i = 0; i <= EDITS; i++) {
        if (i > 0) {
            pose_at_random(&editor, &seed);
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

TEST(looking_around_can_be_undone_and_does_not_cost_the_redo) {
    cb_editor editor = open_editor(NULL, NULL);
    cb_camera first = editor.scene->camera;
    assert_true(cb_editor_set_angles(&editor, 1, (cb_vec3){0, 33, 0}) && cb_editor_undo(&editor));
    cb_orbit(&editor, 40, 0);
    cb_camera turned = editor.scene->camera;
    assert_true(cb_editor_redo(&editor));
    assert_near(cb_editor_angles(&editor, 1).y, 33, 0);
    assert_true(cb_editor_undo(&editor) && cb_same_camera(&editor.scene->camera, &turned));
    assert_true(cb_editor_undo(&editor) && cb_same_camera(&editor.scene->camera, &first));
    assert_false(cb_editor_can_undo(&editor));
    cb_editor_close(&editor);
}

TEST(a_figure_inside_a_model_or_under_another_is_posed_without_loading_again) {
    write_text("s.json", "{\"models\": {\"pair\": {\"children\": [{\"model\": \"cube-person\", "
                         "\"children\": [{\"model\": \"cube-person\"}]}]}},"
                         "\"nodes\": [{\"model\": \"pair\"}]}");
    cb_editor editor = open_editor("s.json", NULL);
    uint64_t loads = editor.loads;
    for (size_t figure = 2; figure > 0; figure--) {
        cb_editor_select(&editor, figure, 1);
        assert_true(cb_editor_set_angles(&editor, 1, (cb_vec3){0, 10.0 * (double)figure, 0}));
    }
    assert_true(editor.loads == loads && cb_editor_save(&editor, "s.json", false));
    cb_editor_close(&editor);
    editor = open_editor("s.json", NULL);
    for (size_t figure = 1; figure <= 2; figure++) {
        cb_editor_select(&editor, figure, 1);
        assert_near(cb_editor_angles(&editor, 1).y, 10.0 * (double)figure, 0);
    }
    cb_editor_close(&editor);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(undo_and_redo_pass_through_every_state),
        SHELL_TEST(saving_keeps_the_text_and_the_paths),
        SHELL_TEST(an_options_path_is_saved_relative_to_the_scene),
        SHELL_TEST(any_rig_can_be_posed_and_a_bad_file_changes_nothing),
        SHELL_TEST(looking_around_can_be_undone_and_does_not_cost_the_redo),
        SHELL_TEST(a_figure_inside_a_model_or_under_another_is_posed_without_loading_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
