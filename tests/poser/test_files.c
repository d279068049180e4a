// Opening, saving and choosing files, and those that change on disk.
#include "desk.h"

#include "poser/edit/posing.h"

#include <string.h>

static void write_skin(const char *path, int width, int height, cb_color color) {
    write_and_destroy(path, flat_image(width, height, color));
}

TEST(closing_with_unsaved_work_asks_and_an_unnamed_scene_gets_a_name) {
    desk d = open_desk(NULL, 1);
    press_key(&d, 'm', 0);
    send(&d, (cb_event){.kind = CB_EVENT_CLOSE});
    click(&d, "Cancel");
    assert_false(d.app->quitting);
    write_text("taken.json", "mine");
    send(&d, (cb_event){.kind = CB_EVENT_CLOSE});
    click(&d, "Save");
    type_text(&d, "taken");
    press_key(&d, CB_KEY_ENTER, 0);
    click(&d, "Cancel"); // does not replace it
    type_in(&d, "file name", "fresh");
    assert_true(d.app->quitting);
    close_desk(&d);
    run("[ \"$(cat taken.json)\" = mine ]; cubist inspect fresh.json");
}

TEST(a_failed_save_offers_another_name) {
    run("mkdir gone; echo {} >gone/s.json");
    desk d = open_desk("gone/s.json", 1);
    press_key(&d, 'm', 0);
    run("rm -r gone");
    press_key(&d, 's', CB_CTRL);
    assert_string_equal(text_of(&d, "dialog"), "The scene was not saved");
    click(&d, "Save as...");
    click(&d, "Save");
    assert_false(cb_editor_is_unsaved(d.editor));
    close_desk(&d);
    run("cubist inspect s.json");
}

TEST(an_autosave_survives_a_crash) {
    write_text("s.json", "{}");
    desk d = open_desk("s.json", 1);
    assert_true(cb_editor_set_angles(d.editor, 1, (cb_vec3){0, 33, 0}));
    let_time_pass(&d, 20);
    close_desk(&d); // without quitting
    write_text("other.json", "{}");
    d = open_desk("other.json", 1);
    assert_false(shows(&d, "dialog"));
    close_desk(&d);
    d = open_desk(NULL, 1);
    click(&d, "Later");
    close_desk(&d);
    d = open_desk("s.json", 1);
    click(&d, "Recover");
    assert_near(cb_editor_angles(d.editor, 1).y, 33, 0);
    press_key(&d, 's', CB_CTRL);
    let_time_pass(&d, 1);
    close_desk(&d);
    run("grep -q 33 s.json; [ \"$(ls .state)\" = recent ]");
}

TEST(another_programs_changes_to_the_scene_are_shown_and_never_lost) {
    write_text("s.json", "{}");
    desk d = open_desk("s.json", 1);
    click(&d, "joint head");
    press_key(&d, '3', 0);
    cb_vec3 eye = d.editor->scene->camera.eye;
    write_text("s.json", "{\"size\": [");
    let_time_pass(&d, 6);
    assert_true(d.app->message.is_error);
    write_text("s.json", "{\"size\": [77, 55]}");
    let_time_pass(&d, 6);
    assert_int_equal(d.editor->scene->width, 77);
    assert_int_equal(d.editor->joint, 1);
    assert_near(cb_vec3_distance(d.editor->scene->camera.eye, eye), 0, 0);

    assert_true(cb_editor_set_angles(d.editor, 1, (cb_vec3){0, 33, 0}));
    write_text("s.json", "{\"comment\": \"theirs\"}");
    let_time_pass(&d, 6);
    assert_near(cb_editor_angles(d.editor, 1).y, 33, 0);
    press_key(&d, 's', CB_CTRL);
    click(&d, "Cancel");
    run("grep -q theirs s.json");
    press_key(&d, 's', CB_CTRL);
    click(&d, "Replace");
    run("grep -q 33 s.json");
    press_key(&d, 's', CB_CTRL);
    assert_false(shows(&d, "dialog"));
    close_desk(&d);
}

TEST(a_moved_camera_is_unsaved_work_only_in_a_scene_with_a_name) {
    write_text("s.json", "{}");
    for (int named = 0; named < 2; named++) {
        desk d = open_desk(named ? "s.json" : NULL, 1);
        press_key(&d, '3', 0);
        send(&d, (cb_event){.kind = CB_EVENT_CLOSE});
        assert_int_equal(d.app->quitting, !named);
        close_desk(&d);
    }
}

TEST(dropped_files_load_and_a_changed_skin_reloads) {
    desk d = open_desk(NULL, 1);
    press_key(&d, 'r', CB_SHIFT);
    cb_vec2 chest = place_of(&d, "part torso");
    const cb_color *seen = &d.window.pixels[(int)chest.y * 800 + (int)chest.x];
    write_skin("me.png", 64, 64, (cb_color){255, 0, 0, 255});
    drop(&d, "me.png");
    paint(&d);
    assert_true(seen->r > 100 && seen->g == 0);
    write_skin("me.png", 64, 32, (cb_color){0, 255, 0, 255});
    press_key(&d, 'l', 0); // what the user does meanwhile must not hide the change
    let_time_pass(&d, 6);
    assert_true(seen->g > 100 && seen->r == 0);
    drop(&d, CB_SOURCE_DIR "/assets/examples/dance.bvh");
    assert_true(d.editor->playing);
    click(&d, "Clip");
    click(&d, "Show the file's skeleton");
    assert_string_equal(cb_editor_figure(d.editor)->model->name, "skeleton");
    close_desk(&d);
}

TEST(a_bad_skins_error_is_in_plain_words_and_goes_with_a_good_one) {
    desk d = open_desk(NULL, 1);
    write_skin("odd.png", 50, 20, (cb_color){0, 0, 0, 255});
    write_skin("me.png", 64, 64, (cb_color){255, 0, 0, 255});
    drop(&d, "odd.png");
    assert_memory_equal(text_of(&d, "last message"), "odd.png: ", 9);
    assert_contains(text_of(&d, "last message"), "50");
    assert_false(cb_editor_can_undo(d.editor));
    drop(&d, "me.png");
    assert_false(shows(&d, "message"));
    close_desk(&d);
}

TEST(a_motion_that_fits_no_person_is_offered_as_bones_in_words_without_options) {
    write_text("tail.bvh",
               "HIERARCHY ROOT a { OFFSET 0 0 0 CHANNELS 1 Zrotation JOINT b { OFFSET 0 9 0 "
               "CHANNELS 1 Zrotation End Site { OFFSET 0 9 0 } } }\n"
               "MOTION\nFrames: 2\nFrame Time: 0.1\n0 0\n10 20\n");
    desk d = open_desk(NULL, 1);
    drop(&d, "tail.bvh");
    assert_contains(d.app->question.text, "tail.bvh: ");
    assert_null(strstr(d.app->question.text, "--"));
    click(&d, "Show its own bones");
    assert_true(d.editor->playing && joint_named(d.editor, "b") != CB_NONE);
    assert_int_equal(d.editor->history.count, 1);
    close_desk(&d);
}

TEST(undoing_a_capture_brings_the_camera_back) {
    write_text("s.json", "{\"camera\": {\"eye\": [11, 22, 333], \"target\": [0, 16, 0]}}");
    desk d = open_desk("s.json", 1);
    drop(&d, CB_SOURCE_DIR "/assets/examples/dance.bvh");
    assert_true(d.editor->scene->camera.eye.z != 333);
    press_key(&d, 'z', CB_CTRL);
    assert_false(cb_editor_is_unsaved(d.editor));
    press_key(&d, 's', CB_CTRL);
    close_desk(&d);
    run("grep -qF '[11, 22, 333]' s.json");
}

TEST(a_double_click_opens_one_folder_or_a_file) {
    run("mkdir -p a/b/c; echo '{\"size\": [77, 55]}' >a/s.json");
    desk d = open_desk(NULL, 1);
    press_key(&d, 'o', CB_CTRL);
    const char *const names[] = {"file a", "file s.json"};
    for (int i = 0; i < 2; i++) {
        cb_vec2 at = place_of(&d, names[i]);
        click_at(&d, at, 1);
        click_at(&d, at, 2);
    }
    assert_int_equal(d.editor->scene->width, 77);
    close_desk(&d);
}

TEST(the_chooser_has_arrows_completion_home_and_recent_files) {
    run("mkdir -p Skins/old other");
    write_skin("Skins/hérault.png", 64, 64, (cb_color){255, 0, 0, 255});
    write_skin("Skins/hèro.png", 64, 64, (cb_color){0, 0, 255, 255});
    desk d = open_desk(NULL, 1);
    press_key(&d, 'k', CB_CTRL);
    click(&d, "file other");
    type_text(&d, "~/sk");
    press_key(&d, CB_KEY_TAB, 0);
    type_text(&d, "H");
    press_key(&d, CB_KEY_TAB, 0);
    assert_string_equal(text_of(&d, "file name"), "~/Skins/h"); // not half of the next letter
    type_text(&d, "é");
    press_key(&d, CB_KEY_TAB, 0);
    press_key(&d, CB_KEY_ENTER, 0);
    assert_string_equal(cb_json_text(cb_editor_node(d.editor), "skin"), "Skins/hérault.png");

    press_key(&d, 'k', CB_CTRL);
    click(&d, "Home");
    static const int keys[] = {CB_KEY_UP,   CB_KEY_ENTER, CB_KEY_DOWN,
                               CB_KEY_DOWN, CB_KEY_DOWN,  CB_KEY_UP};
    for (int i = 0; i < 6; i++) {
        press_key(&d, keys[i], 0);
    }
    paint(&d);
    const cb_image *preview = &d.app->chooser.previews.image;
    cb_color chest = preview->pixels[preview->height / 2 * preview->width + preview->width / 2];
    assert_true(chest.b > 100 && chest.r == 0 && !d.app->chooser.previews.is_flat);
    press_key(&d, CB_KEY_ENTER, 0);
    close_desk(&d);

    d = open_desk(NULL, 1);
    press_key(&d, 'k', CB_CTRL);
    click(&d, "Recent");
    press_key(&d, CB_KEY_DOWN, 0);
    press_key(&d, CB_KEY_ENTER, 0);
    assert_string_equal(cb_json_text(cb_editor_node(d.editor), "skin"), "Skins/hèro.png");
    close_desk(&d);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(closing_with_unsaved_work_asks_and_an_unnamed_scene_gets_a_name),
        SHELL_TEST(a_failed_save_offers_another_name),
        SHELL_TEST(an_autosave_survives_a_crash),
        SHELL_TEST(another_programs_changes_to_the_scene_are_shown_and_never_lost),
        SHELL_TEST(a_moved_camera_is_unsaved_work_only_in_a_scene_with_a_name),
        SHELL_TEST(dropped_files_load_and_a_changed_skin_reloads),
        SHELL_TEST(a_bad_skins_error_is_in_plain_words_and_goes_with_a_good_one),
        SHELL_TEST(a_motion_that_fits_no_person_is_offered_as_bones_in_words_without_options),
        SHELL_TEST(undoing_a_capture_brings_the_camera_back),
        SHELL_TEST(a_double_click_opens_one_folder_or_a_file),
        SHELL_TEST(the_chooser_has_arrows_completion_home_and_recent_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
