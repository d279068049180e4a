// The poser's interface: the picture, the panels and the keys.
#include "desk.h"

#include "poser/edit/camera_json.h"
#include "poser/edit/posing.h"

#include <string.h>

TEST(the_same_limb_is_picked_at_every_scale) {
    const double scales[] = {1, 1.25, 2};
    cb_vec2 shin = {0};
    for (int i = 0; i < 3; i++) {
        desk d = open_desk(NULL, scales[i]);
        press_key(&d, 'r', CB_SHIFT);
        if (i == 0) {
            assert_true(cb_sight_place(&d.app->picture.sight, (cb_vec3){2, 4, 2}, &shin));
        }
        click_at(&d, (cb_vec2){shin.x * scales[i], shin.y * scales[i]}, 1);
        assert_int_equal(d.editor->joint, joint_named(d.editor, "left_knee"));
        close_desk(&d);
    }
}

TEST(a_hundred_sizes_paint_with_everything_showing) {
    static const cb_keys covers[] = {{CB_KEY_F1, 0}, {'k', CB_CTRL}, {'q', CB_CTRL}, {'p', 0}};
    desk d = open_desk(NULL, 1);
    press_key(&d, 'm', 0);
    press_key(&d, 'p', 0);
    click(&d, "Magnifier");
    click(&d, "Joint axes");
    click(&d, "Vanishing points");
    uint64_t seed = 1;
    for (int i = 0; i < 100; i++) {
        press_key(&d, CB_KEY_ESCAPE, 0);
        press_key(&d, CB_KEY_DOWN, 0);
        press_key(&d, covers[i % 4].key, covers[i % 4].modifiers);
        int width = i < 2 ? 1 : 1 + (int)(random_bits(&seed) % 700);
        resize(&d, width, i % 9 == 0 ? 1 : 1 + (int)(random_bits(&seed) % 250));
        send(&d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = {width / 2.0, 50}});
        assert_int_equal(d.window.pixels[d.window.width * d.window.height - 1].a, 255);
    }
    close_desk(&d);
}

TEST(in_a_tiny_window_the_controls_shrink_and_do_not_overlap) {
    desk d = open_desk(NULL, 1);
    resize(&d, 200, 150);
    cb_area last = cb_app_find(d.app, "Frame the figure").area;
    assert_true(last.width > 0 && last.x + last.width < place_of(&d, "Pipeline").x);
    click(&d, "joint head");
    assert_int_equal(d.editor->joint, joint_named(d.editor, "head"));
    close_desk(&d);
}

TEST(nothing_is_painted_while_nothing_changes) {
    desk d = open_desk(NULL, 1);
    assert_int_equal(let_time_pass(&d, 3), 3);
    click(&d, "Play or pause");
    send(&d, (cb_event){.kind = CB_EVENT_LEAVE});
    let_time_pass(&d, 5);
    assert_int_equal(let_time_pass(&d, 50), 0);
    assert_true(isinf(cb_app_next_tick(d.app)));
    close_desk(&d);
}

TEST(a_moving_picture_gives_up_no_more_than_it_must_and_takes_it_back) {
    const double shares[CB_HASTES] = {1, 0.5, 0.5, 0.25, 0.1};
    const struct {
        double seconds; // with no haste
        cb_haste expected;
    } loads[] = {{0.005, CB_HASTE_FOUR_SAMPLES}, {0.02, CB_HASTE_ONE_SAMPLE},
                 {0.04, CB_HASTE_NO_SHADOWS},    {0.3, CB_HASTE_HALF_SIZE},
                 {0.016, CB_HASTE_ONE_SAMPLE},   {0.003, CB_HASTE_FOUR_SAMPLES}};
    cb_pace pace = {0};
    for (size_t i = 0; i < sizeof loads / sizeof *loads; i++) {
        for (int frame = 0; frame < 300; frame++) {
            bool held_up = frame % 50 == 49;
            cb_keep_pace(&pace, held_up ? 0.2 : loads[i].seconds * shares[pace.haste], 0.013);
            assert_true(frame < 200 || pace.haste == loads[i].expected);
        }
    }
}

TEST(however_hasty_the_motion_the_picture_settles_to_the_same_pixels) {
    desk d = open_desk(NULL, 1);
    resize(&d, 801, 601);
    press_key(&d, CB_KEY_HOME, 0);
    let_time_pass(&d, 5);
    paint(&d);
    let_time_pass(&d, 5);
    cb_image first = d.window;
    assert_true(cb_image_create(&d.window, 801, 601, NULL));
    for (cb_haste haste = 0; haste < CB_HASTES; haste++) {
        for (int step = 0; step < 2; step++) {
            d.app->picture.shown.pace = (cb_pace){.haste = haste};
            press_key(&d, step ? CB_KEY_LEFT : CB_KEY_RIGHT, 0);
            paint(&d);
        }
        size_t sky = 140 * 801 + 20;
        assert_memory_equal(&d.window.pixels[sky], &first.pixels[sky], sizeof(cb_color));
        let_time_pass(&d, 3);
        assert_memory_equal(d.window.pixels, first.pixels, (size_t)801 * 601 * sizeof(cb_color));
    }
    cb_image_destroy(&first);
    close_desk(&d);
}

TEST(sliders_fields_and_menus_edit_by_mouse) {
    desk d = open_desk(NULL, 1);
    click(&d, "Pose");
    click(&d, "rest");
    click(&d, "joint head");
    drag(&d, "Y slider", (cb_vec2){500, 0});
    assert_near(cb_editor_angles(d.editor, d.editor->joint).y, 80, 0);
    click(&d, "X field");
    type_text(&d, "-12,5");
    click(&d, "Mirror");
    cb_vec3 angles = cb_editor_angles(d.editor, d.editor->joint);
    assert_near(cb_vec3_distance(angles, (cb_vec3){-12.5, -80, 0}), 0, 1e-9);
    assert_int_equal(d.editor->history.count, 4);
    press_key(&d, 'z', CB_CTRL);
    press_key(&d, 'z', CB_CTRL);
    press_key(&d, 'z', CB_CTRL | CB_SHIFT);
    assert_int_equal(d.editor->history.position, 3);
    close_desk(&d);
}

TEST(a_field_says_why_it_did_not_take_what_was_typed) {
    desk d = open_desk(NULL, 1);
    click(&d, "joint head");
    type_in(&d, "Y field", "abc");
    assert_string_equal(text_of(&d, "last message"), "\"abc\" is not a number");
    type_in(&d, "Y field", "270°");
    assert_contains(text_of(&d, "last message"), "Limits");
    click(&d, "Limits");
    type_in(&d, "Y field", "270°");
    assert_string_equal(text_of(&d, "Y field"), "270.0°");
    close_desk(&d);
}

TEST(only_stepping_undo_redo_and_typing_repeat) {
    desk d = open_desk(NULL, 1);
    press_key(&d, CB_KEY_HOME, 0);
    press_key(&d, 'm', 0);
    for (int i = 0; i < 3; i++) {
        static const cb_keys held[] = {{' ', 0}, {'e', CB_CTRL}, {'m', 0}, {CB_KEY_RIGHT, 0}};
        for (int k = 0; k < 4; k++) {
            send(&d, (cb_event){CB_EVENT_KEY, .key = held[k].key, .modifiers = held[k].modifiers,
                                .repeat = true});
            assert_false(d.editor->playing);
        }
    }
    assert_near(d.editor->time, 0.1, 1e-12);
    assert_int_equal(d.editor->history.position, 1);
    send(&d, (cb_event){CB_EVENT_KEY, .key = 'z', .modifiers = CB_CTRL, .repeat = true});
    assert_int_equal(d.editor->history.position, 0);
    close_desk(&d);
    assert_files("");
}

TEST(a_selected_hand_is_dragged_through_its_rings) {
    desk d = open_desk(NULL, 1);
    press_key(&d, 'r', CB_SHIFT);
    press_key(&d, '1', 0);
    click(&d, "joint left_wrist");
    cb_vec2 hand;
    assert_true(cb_sight_place(&d.app->picture.sight, (cb_vec3){6, 13, 0}, &hand));
    send(&d, (cb_event){.kind = CB_EVENT_PRESS, .pixel = hand});
    assert_int_equal(d.app->drag.kind, CB_DRAG_REACH);
    close_desk(&d);
}

TEST(an_orbit_or_a_run_of_zooming_is_one_step_and_escape_takes_a_drag_back) {
    desk d = open_desk(NULL, 1);
    cb_camera first = d.editor->scene->camera;
    cb_vec2 at = place_of(&d, "background");
    send(&d, (cb_event){.kind = CB_EVENT_PRESS, .pixel = at});
    send(&d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = {at.x + 50, at.y}});
    assert_false(cb_same_camera(&d.editor->scene->camera, &first));
    press_key(&d, CB_KEY_ESCAPE, 0);
    send(&d, (cb_event){.kind = CB_EVENT_RELEASE, .pixel = at});
    assert_true(cb_same_camera(&d.editor->scene->camera, &first));
    drag(&d, "background", (cb_vec2){50, 10});
    for (int i = 0; i < 5; i++) {
        send(&d, (cb_event){.kind = CB_EVENT_WHEEL, .wheel = 1});
    }
    press_key(&d, 'z', CB_CTRL);
    press_key(&d, 'z', CB_CTRL);
    assert_true(cb_same_camera(&d.editor->scene->camera, &first));
    assert_int_equal(d.editor->history.count, 2);
    close_desk(&d);
}

static void fumble(desk *d, uint64_t *seed) {
    static const char keys[] = "mrgslkcf135 zyd";
    bool at_side = random_bits(seed) % 2;
    cb_vec2 at = {random_between(seed, at_side ? 410 : 70, 640), random_between(seed, 0, 480)};
    cb_vec2 by = {random_between(seed, -60, 60), random_between(seed, -60, 60)};
    int key = (unsigned char)keys[random_bits(seed) % (sizeof keys - 1)];
    switch (random_bits(seed) % 8) {
    case 0:
        press_key(d, key, strchr("zyd", key) ? CB_CTRL : 0);
        break;
    case 1:
        send(d, (cb_event){.kind = CB_EVENT_PRESS, .pixel = at});
        send(d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = {at.x + by.x, at.y + by.y}});
        press_key(d, by.x > 0 ? CB_KEY_DELETE : key, by.x > 30 ? CB_SHIFT : 0);
        send(d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = at});
        send(d, (cb_event){.kind = CB_EVENT_RELEASE, .pixel = at});
        break;
    case 2:
        type_text(d, by.x > 0 ? "77" : "-3");
        press_key(d, CB_KEY_TAB, 0);
        break;
    case 3:
        drag_from(d, at, by);
        break;
    default:
        click_at(d, at, 1);
    }
}

// Dialogs are closed at once, since they lead to files.
TEST(whatever_is_done_at_random_can_be_undone) {
    static const char *const tabs[] = {"Joints tab", "Figures tab", "Scene tab"};
    desk d = open_desk(NULL, 1);
    json_t *first = json_deep_copy(d.editor->document.json);
    cb_camera camera = d.editor->scene->camera;
    uint64_t seed = 5;
    resize(&d, 640, 480);
    for (int i = 0; i < 900; i++) {
        fumble(&d, &seed);
        while (shows(&d, "dialog") || (i % 30 == 0 && (d.app->menu.open || d.app->ui.focus))) {
            press_key(&d, CB_KEY_ESCAPE, 0);
        }
        if (i % 30 == 0 && !shows(&d, tabs[0])) {
            click(&d, "Picture lesson"); // the others need the side panel's room
        }
        if (i % 30 == 0) {
            click(&d, tabs[i / 30 % 3]);
            paint(&d);
        }
    }
    assert_true(d.editor->history.count > 50);
    while (cb_editor_can_undo(d.editor)) {
        assert_true(cb_editor_undo(d.editor));
    }
    assert_true(json_equal(first, d.editor->document.json));
    assert_true(cb_same_camera(&camera, &d.editor->scene->camera));
    json_decref(first);
    close_desk(&d);
}

static cb_area span_of(desk *d, size_t figure) {
    cb_mat4 joints[14];
    double left = INFINITY, right = -INFINITY, top = INFINITY, bottom = -INFINITY;
    paint(d);
    cb_scene_joint_matrices(d->editor->scene, figure, 0, joints);
    for (int i = 0; i < 14; i++) {
        cb_vec2 at;
        assert_true(cb_sight_place(&d->app->picture.sight, cb_mat4_column(joints[i], 3), &at));
        left = fmin(left, at.x), right = fmax(right, at.x);
        top = fmin(top, at.y), bottom = fmax(bottom, at.y);
    }
    return (cb_area){left, top, right - left, bottom - top};
}

TEST(the_whole_export_shows_and_framing_takes_the_selected_figure) {
    desk d = open_desk(CB_SOURCE_DIR "/assets/examples/presets.json", 1);
    const cb_sight *sight = &d.app->picture.sight;
    assert_near(sight->frame.width / sight->frame.height, 3, 1e-9);
    for (size_t figure = 0; figure < 6; figure++) {
        cb_area span = span_of(&d, figure);
        assert_near(cb_area_overlap(span, sight->area).width, span.width, 1e-9);
    }
    click(&d, "part torso of 6");
    press_key(&d, 'f', 0);
    cb_area span = span_of(&d, 5);
    assert_near(cb_area_center(span).x, cb_area_center(sight->frame).x, 15);
    assert_true(span.height > 0.6 * sight->frame.height && span.height < sight->frame.height);
    close_desk(&d);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_same_limb_is_picked_at_every_scale),
        SHELL_TEST(a_hundred_sizes_paint_with_everything_showing),
        SHELL_TEST(in_a_tiny_window_the_controls_shrink_and_do_not_overlap),
        SHELL_TEST(nothing_is_painted_while_nothing_changes),
        SHELL_TEST(a_moving_picture_gives_up_no_more_than_it_must_and_takes_it_back),
        SHELL_TEST(however_hasty_the_motion_the_picture_settles_to_the_same_pixels),
        SHELL_TEST(sliders_fields_and_menus_edit_by_mouse),
        SHELL_TEST(a_field_says_why_it_did_not_take_what_was_typed),
        SHELL_TEST(only_stepping_undo_redo_and_typing_repeat),
        SHELL_TEST(a_selected_hand_is_dragged_through_its_rings),
        SHELL_TEST(an_orbit_or_a_run_of_zooming_is_one_step_and_escape_takes_a_drag_back),
        SHELL_TEST(whatever_is_done_at_random_can_be_undone),
        SHELL_TEST(the_whole_export_shows_and_framing_takes_the_selected_figure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
