#include "desk.h"

#include "poser/edit/figures.h"
#include "poser/edit/keys/chosen.h"
#include "poser/edit/keys/clipboard.h"
#include "poser/edit/keys/keys.h"
#include "poser/edit/keys/pinning.h"
#include "poser/edit/keys/rows.h"
#include "poser/edit/posing.h"
#include "poser/edit/position.h"

#include <stdio.h>
#include <unistd.h>

cb_editor open_editor(const char *path, const char *clip) {
    cb_editor editor = {0};
    cb_overrides small = {.width = 160, .height = 120, .samples = 1, .clip = clip};
    if (!cb_editor_open(&editor, path, path ? NULL : &small)) {
        fail_msg("%s", editor.error.message);
    }
    return editor;
}

int joint_named(const cb_editor *editor, const char *name) {
    return cb_model_find_joint(cb_editor_figure(editor)->model, name);
}

static void edit_keys_at_random(cb_editor *editor, uint64_t *seed) {
    cb_sheet sheet = cb_read_sheet(editor), moved = {0};
    cb_sheet chosen = cb_sheet_column(
        &sheet, sheet.count ? sheet.keys[random_bits(seed) % sheet.count].frame : 0);
    cb_clipboard clipboard = {0};
    int frame = (int)(random_bits(seed) % 60);
    bool either = frame % 2;
    switch (chosen.count ? random_bits(seed) % 4 : 4) {
    case 0:
        assert_true(
            cb_editor_retime_keys(editor, &sheet, &chosen, (cb_frames){frame, frame}, &moved));
        break;
    case 1:
        assert_true(cb_editor_delete_keys(editor, &chosen));
        break;
    case 2:
        assert_true(cb_editor_ease_keys(editor, &chosen, cb_ease_named((cb_ease_kind)(frame % 5))));
        break;
    case 3:
        assert_true(cb_editor_copy_keys(editor, &chosen, either, &clipboard) &&
                    cb_editor_paste_keys(editor, &clipboard, frame % 3, &moved));
        break;
    default:
        assert_true(!cb_editor_figure(editor)->clip || cb_editor_key_joint(editor, frame % 14));
    }
    if (cb_editor_has_keys(editor) && frame < 20 &&
        !json_object_get(cb_editor_node(editor), "pose")) {
        assert_true(cb_editor_pin(editor, joint_named(editor, "left_ankle"), either));
    }
    cb_clipboard_destroy(&clipboard);
    cb_sheet_destroy(&moved);
    cb_sheet_destroy(&chosen);
    cb_sheet_destroy(&sheet);
}

void pose_at_random(cb_editor *editor, uint64_t *seed) {
    static const char *const names[] = {"wave", "run"};
    int joint = (int)(random_bits(seed) % 14);
    double number = random_between(seed, -90, 90);
    cb_editor_seek(editor, random_between(seed, 0, 2));
    cb_editor_begin_group(editor);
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
    case 6:
        edit_keys_at_random(editor, seed);
        break;
    case 7:
        assert_true(joint % 2 && cb_editor_figure(editor)->clip ? cb_editor_carry_on(editor)
                                                                : cb_editor_freeze(editor));
        break;
    case 8:
        assert_true(cb_editor_reset_joint(editor, joint));
        break;
    default:
        assert_true(cb_editor_set_angles(editor, joint, (cb_vec3){number, number / 2, 5}));
    }
    cb_editor_end_group(editor, true);
}

desk open_desk(const char *path, double scale) {
    return open_desk_on(cb_desktop_host(), path, scale);
}

desk open_desk_on(cb_host host, const char *path, double scale) {
    static char here[PATH_MAX - 100];
    host.home = getcwd(here, sizeof here);
    snprintf(host.state_folder, sizeof host.state_folder, "%s/.state", here);
    static cb_options options; // its budget must outlast the app
    cb_options_init(&options, (cb_warnings){0});
    options.load.overrides.samples = 1;
    cb_error error;
    desk d = {.app = cb_app_create(&host, path, &options, &error), .now = 100, .scale = scale};
    if (!d.app) {
        fail_msg("%s", error.message);
    }
    d.editor = &d.app->editor;
    resize(&d, (int)(800 * scale), (int)(600 * scale));
    return d;
}

void close_desk(desk *d) {
    cb_app_destroy(d->app);
    cb_image_destroy(&d->window);
}

void paint(desk *d) {
    cb_app_paint(d->app, &d->window, d->now);
}

void resize(desk *d, int width, int height) {
    cb_image_destroy(&d->window);
    assert_true(cb_image_create(&d->window, width, height, NULL));
    cb_app_resize(d->app, width, height, d->scale);
    paint(d);
}

int let_time_pass(desk *d, int tenths) {
    int frames = 0;
    for (int i = 0; i < tenths; i++) {
        d->now += 0.1;
        if (cb_app_tick(d->app, d->now)) {
            paint(d);
            frames++;
        }
    }
    return frames;
}

void press_key(desk *d, int key, int modifiers) {
    send(d, (cb_event){.kind = CB_EVENT_KEY, .key = key, .modifiers = modifiers});
}

void type_text(desk *d, const char *text) {
    send(d, (cb_event){.kind = CB_EVENT_TEXT, .text = text});
}

void drop(desk *d, const char *path) {
    send(d, (cb_event){.kind = CB_EVENT_DROP, .text = path});
}

bool shows(desk *d, const char *name) {
    return cb_app_find(d->app, name).exists;
}

const char *text_of(desk *d, const char *name) {
    static cb_found found;
    found = cb_app_find(d->app, name);
    return found.text;
}

cb_vec2 place_of(desk *d, const char *name) {
    cb_found found = cb_app_find(d->app, name);
    for (int turns = 0; found.scroll != 0 && turns < 500; turns++) {
        send(d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = cb_area_center(found.area)});
        send(d, (cb_event){.kind = CB_EVENT_WHEEL, .wheel = -found.scroll});
        found = cb_app_find(d->app, name);
    }
    if (!found.exists || found.scroll != 0) {
        fail_msg("there is no \"%s\"; the message is: %s", name, d->app->message.text);
    }
    return cb_area_center(found.area);
}

void click_at(desk *d, cb_vec2 at, int clicks) {
    send(d, (cb_event){.kind = CB_EVENT_PRESS, .pixel = at, .clicks = clicks});
    send(d, (cb_event){.kind = CB_EVENT_RELEASE, .pixel = at});
}

void click(desk *d, const char *name) {
    click_at(d, place_of(d, name), 1);
}

void drag_from(desk *d, cb_vec2 from, cb_vec2 by) {
    cb_vec2 half = {from.x + by.x / 2, from.y + by.y / 2}, end = {from.x + by.x, from.y + by.y};
    send(d, (cb_event){.kind = CB_EVENT_PRESS, .pixel = from, .clicks = 1});
    send(d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = half});
    send(d, (cb_event){.kind = CB_EVENT_MOVE, .pixel = end});
    send(d, (cb_event){.kind = CB_EVENT_RELEASE, .pixel = end});
}

void drag(desk *d, const char *name, cb_vec2 by) {
    drag_from(d, place_of(d, name), by);
}

void type_in(desk *d, const char *field, const char *text) {
    click(d, field);
    press_key(d, 'a', CB_CTRL);
    type_text(d, text);
    press_key(d, CB_KEY_ENTER, 0);
}
