// The poser's interface, driven by events as a window would send them.
#include "support/shell.h"

#include "poser/app/app.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct desk {
    cb_app *app;
    cb_image window;
    double now, scale;
} desk;

static void resize(desk *d, int width, int height) {
    cb_image_destroy(&d->window);
    assert_true(cb_image_create(&d->window, width, height, NULL));
    cb_app_resize(d->app, width, height, d->scale);
    cb_app_paint(d->app, &d->window, d->now);
}

static desk open_desk(const char *path, double scale) {
    char here[PATH_MAX];
    setenv("XDG_STATE_HOME", getcwd(here, sizeof here), 1);
    cb_options options;
    cb_options_add(&options, &(cb_command){0});
    options.load.overrides.samples = 1;
    cb_error error;
    desk d = {.app = cb_app_create(path, &options, &error), .now = 100, .scale = scale};
    assert_non_null(d.app);
    resize(&d, (int)(800 * scale), (int)(600 * scale));
    return d;
}

static void close_desk(desk *d) {
    cb_app_destroy(d->app);
    cb_image_destroy(&d->window);
}

static void send(desk *d, cb_event event) {
    cb_app_handle(d->app, event, d->now);
}

static void press_key(desk *d, int key, int modifiers) {
    send(d, (cb_event){.kind = CB_EVENT_KEY, .key = key, .modifiers = modifiers});
}

// In points.
static void drag(desk *d, cb_vec2 from, double by) {
    cb_vec2 start = {from.x * d->scale, from.y * d->scale},
            end = {start.x + by * d->scale, start.y};
    send(d, (cb_event){.kind = CB_EVENT_PRESS, .pixel = start});
    send(d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = {(start.x + end.x) / 2, start.y}});
    send(d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = end});
    send(d, (cb_event){.kind = CB_EVENT_RELEASE, .pixel = end});
}

static void click(desk *d, const char *name) {
    cb_area area = cb_app_find(d->app, name);
    assert_true(area.width > 0);
    drag(d, cb_area_center(area), 0);
}

// Returns the frames that were painted.
static int let_time_pass(desk *d, int tenths) {
    int frames = 0;
    for (int i = 0; i < tenths; i++) {
        d->now += 0.1;
        if (cb_app_tick(d->app, d->now)) {
            cb_app_paint(d->app, &d->window, d->now);
            frames++;
        }
    }
    return frames;
}

TEST(the_same_limb_is_picked_at_every_scale) {
    const double scales[] = {1, 1.25, 2};
    cb_vec2 shin = {0};
    for (int i = 0; i < 3; i++) {
        desk d = open_desk(NULL, scales[i]);
        press_key(&d, 'r', CB_SHIFT);
        if (i == 0) {
            assert_true(cb_to_pixels(&d.app->view.def, (cb_vec3){2, 4, 2}, &shin));
            shin.y += d.app->view.pixels.y;
        }
        drag(&d, shin, 0);
        assert_int_equal(d.app->editor.joint,
                         cb_model_find_joint(cb_editor_figure(&d.app->editor)->model, "left_knee"));
        close_desk(&d);
    }
}

TEST(a_hundred_sizes_paint_with_everything_showing) {
    desk d = open_desk(NULL, 1);
    click(&d, "joint head");
    cb_chooser_begin(d.app, CB_DO_SAVE_AS);
    d.app->pipeline = d.app->magnifier = d.app->axes = d.app->vanishing_points = true;
    uint64_t seed = 1;
    for (int i = 0; i < 100; i++) {
        d.app->dialog = i % 3 ? CB_DIALOG_NONE : (cb_dialog)(i / 3 % (CB_DIALOG_HELP + 1));
        int width = i < 2 ? 1 : 1 + (int)(random_bits(&seed) % 700);
        resize(&d, width, i % 9 == 0 ? 1 : 1 + (int)(random_bits(&seed) % 250));
        send(&d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = {width / 2.0, 50}});
        assert_int_equal(d.window.pixels[d.window.width * d.window.height - 1].a, 255);
    }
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

TEST(sliders_fields_and_menus_edit_by_mouse) {
    desk d = open_desk(NULL, 1);
    const cb_editor *editor = &d.app->editor;
    click(&d, "Pose");
    click(&d, "rest");
    click(&d, "joint head");
    drag(&d, cb_area_center(cb_app_find(d.app, "Y slider")), 500);
    assert_near(cb_editor_angles(editor, editor->joint).y, 80, 0);
    click(&d, "X field");
    send(&d, (cb_event){.kind = CB_EVENT_TEXT, .text = "-12,5"});
    click(&d, "Mirror");
    assert_near(cb_vec3_distance(cb_editor_angles(editor, editor->joint), (cb_vec3){-12.5, -80, 0}),
                0, 1e-9);
    assert_int_equal(editor->history.count, 4);
    press_key(&d, 'z', CB_CTRL);
    press_key(&d, 'z', CB_CTRL);
    press_key(&d, 'z', CB_CTRL | CB_SHIFT);
    assert_int_equal(editor->history.position, 3);
    close_desk(&d);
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
    send(&d, (cb_event){.kind = CB_EVENT_TEXT, .text = "taken"});
    press_key(&d, CB_KEY_ENTER, 0);
    click(&d, "Cancel"); // does not replace it
    send(&d, (cb_event){.kind = CB_EVENT_TEXT, .text = "fresh"});
    press_key(&d, CB_KEY_ENTER, 0);
    assert_true(d.app->quitting);
    close_desk(&d);
    run("[ \"$(cat taken.json)\" = mine ]; cubist inspect fresh.json");
}

TEST(a_selected_hand_is_dragged_through_its_rings) {
    desk d = open_desk(NULL, 1);
    press_key(&d, 'r', CB_SHIFT);
    press_key(&d, '1', 0);
    click(&d, "joint left_wrist");
    cb_vec2 hand;
    assert_true(cb_to_pixels(&d.app->view.def, (cb_vec3){6, 13, 0}, &hand));
    send(&d, (cb_event){.kind = CB_EVENT_PRESS, .pixel = {hand.x, hand.y + d.app->view.pixels.y}});
    assert_int_equal(d.app->drag.kind, CB_DRAG_REACH);
    close_desk(&d);
}

TEST(the_timeline_zooms_about_the_pointer) {
    desk d = open_desk(NULL, 1);
    cb_vec2 middle = cb_area_center(cb_app_find(d.app, "ruler"));
    drag(&d, middle, 0);
    double time = d.app->editor.time, length = d.app->ruler.length;
    send(&d, (cb_event){.kind = CB_EVENT_WHEEL, .wheel = 4});
    drag(&d, middle, 0);
    assert_near(d.app->editor.time, time, 0);
    assert_near(d.app->ruler.span, length / pow(1.25, 4), 1e-9);
    press_key(&d, CB_KEY_HOME, 0);
    cb_app_paint(d.app, &d.window, d.now);
    assert_near(d.app->ruler.start, 0, 0);
    close_desk(&d);
}

TEST(an_autosave_survives_a_crash) {
    write_text("s.json", "{}");
    desk d = open_desk("s.json", 1);
    assert_true(cb_editor_set_angles(&d.app->editor, 1, (cb_vec3){0, 33, 0}));
    let_time_pass(&d, 20);
    close_desk(&d); // without quitting
    write_text("other.json", "{}");
    d = open_desk("other.json", 1);
    assert_int_equal(d.app->dialog, CB_DIALOG_NONE);
    close_desk(&d);
    d = open_desk(NULL, 1);
    click(&d, "Later");
    close_desk(&d);
    d = open_desk("s.json", 1);
    click(&d, "Recover");
    assert_near(cb_editor_angles(&d.app->editor, 1).y, 33, 0);
    press_key(&d, 's', CB_CTRL);
    let_time_pass(&d, 1);
    close_desk(&d);
    run("grep -q 33 s.json; [ -z \"$(ls cubist)\" ]");
}

TEST(another_programs_changes_to_the_scene_are_shown_and_never_lost) {
    write_text("s.json", "{}");
    desk d = open_desk("s.json", 1);
    cb_editor *editor = &d.app->editor;
    click(&d, "joint head");
    press_key(&d, '3', 0);
    cb_vec3 eye = editor->scene->camera.eye;
    write_text("s.json", "{\"size\": [");
    let_time_pass(&d, 6);
    assert_true(d.app->message_is_error);
    write_text("s.json", "{\"size\": [77, 55]}");
    let_time_pass(&d, 6);
    assert_int_equal(editor->scene->width, 77);
    assert_int_equal(editor->joint, 1);
    assert_near(cb_vec3_distance(editor->scene->camera.eye, eye), 0, 0);

    assert_true(cb_editor_set_angles(editor, 1, (cb_vec3){0, 33, 0}));
    write_text("s.json", "{\"comment\": \"theirs\"}");
    let_time_pass(&d, 6);
    assert_near(cb_editor_angles(editor, 1).y, 33, 0);
    press_key(&d, 's', CB_CTRL);
    click(&d, "Cancel");
    run("grep -q theirs s.json");
    press_key(&d, 's', CB_CTRL);
    click(&d, "Replace");
    run("grep -q 33 s.json");
    press_key(&d, 's', CB_CTRL);
    assert_int_equal(d.app->dialog, CB_DIALOG_NONE);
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
    const size_t middle = 300 * 800 + 290;
    press_key(&d, 'r', CB_SHIFT);
    write_and_destroy("me.png", flat_image(64, 64, (cb_color){255, 0, 0, 255}));
    send(&d, (cb_event){.kind = CB_EVENT_DROP, .text = "me.png"});
    cb_app_paint(d.app, &d.window, d.now);
    assert_true(d.window.pixels[middle].r > 100 && d.window.pixels[middle].g == 0);
    write_and_destroy("me.png", flat_image(64, 32, (cb_color){0, 255, 0, 255}));
    press_key(&d, 'l', 0); // what the user does meanwhile must not hide the change
    let_time_pass(&d, 6);
    assert_true(d.window.pixels[middle].g > 100 && d.window.pixels[middle].r == 0);

    write_and_destroy("odd.png", flat_image(50, 20, (cb_color){0, 0, 0, 255}));
    send(&d, (cb_event){.kind = CB_EVENT_DROP, .text = "odd.png"});
    assert_contains(d.app->message, "50");
    assert_int_equal(d.app->editor.history.count, 2);
    send(&d, (cb_event){.kind = CB_EVENT_DROP, .text = CB_SOURCE_DIR "/assets/examples/dance.bvh"});
    assert_true(d.app->editor.playing);
    click(&d, "Clip");
    click(&d, "Show the file's skeleton");
    assert_string_equal(cb_editor_figure(&d.app->editor)->model->name, "skeleton");
    close_desk(&d);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_same_limb_is_picked_at_every_scale),
        SHELL_TEST(a_hundred_sizes_paint_with_everything_showing),
        SHELL_TEST(nothing_is_painted_while_nothing_changes),
        SHELL_TEST(sliders_fields_and_menus_edit_by_mouse),
        SHELL_TEST(closing_with_unsaved_work_asks_and_an_unnamed_scene_gets_a_name),
        SHELL_TEST(a_selected_hand_is_dragged_through_its_rings),
        SHELL_TEST(the_timeline_zooms_about_the_pointer),
        SHELL_TEST(an_autosave_survives_a_crash),
        SHELL_TEST(another_programs_changes_to_the_scene_are_shown_and_never_lost),
        SHELL_TEST(a_moved_camera_is_unsaved_work_only_in_a_scene_with_a_name),
        SHELL_TEST(dropped_files_load_and_a_changed_skin_reloads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
