#include "poser/panels/timeline/timeline.h"

#include "base/array.h"
#include "io/path.h"
#include "poser/edit/keys.h"
#include "poser/edit/playback.h"

#include <math.h>
#include <stdio.h>

static int count_held_joints(const cb_figure *figure) {
    int held = 0;
    for (int joint = 0; joint < figure->model->joint_count; joint++) {
        held += figure->posed[joint];
    }
    return held;
}

static void describe_clip(const cb_editor *editor, char *text, size_t size) {
    const cb_figure *figure = cb_editor_figure(editor);
    const char *name = figure ? json_string_value(json_object_get(figure->source, "clip")) : NULL;
    size_t keys = cb_editor_key_count(editor);
    int held = name ? count_held_joints(figure) : 0;
    if (held > 0) {
        snprintf(text, size, "Clip: %s, with %d %s held still", cb_path_name(name), held,
                 held == 1 ? "joint" : "joints");
    } else if (name) {
        snprintf(text, size, "Clip: %s", cb_path_name(name));
    } else if (keys > 0) {
        snprintf(text, size, "%zu %s; posing sets one", keys, keys == 1 ? "key" : "keys");
    } else {
        snprintf(text, size, "%s", figure ? "Set a key to animate" : "");
    }
}

static void speed_button(cb_panel *panel, cb_area *row) {
    static const double speeds[] = {0.1, 0.25, 0.5, 1, 2, 4};
    char text[32];
    snprintf(text, sizeof text, "%g×", panel->editor->speed);
    cb_button_def look = {.name = "Speed", .label = text, .menu = true};
    bool opened =
        cb_menu_button(panel, cb_cut_left(row, cb_ui_button_width(panel->ui, look)), look);
    for (size_t i = 0; opened && i < CB_COUNT(speeds); i++) {
        snprintf(text, sizeof text, "%g×", speeds[i]);
        cb_menu_add(panel->menu, (cb_menu_item){.label = text,
                                                .request = {CB_DO_SPEED, .number = speeds[i]},
                                                .checked = speeds[i] == panel->editor->speed});
    }
}

static void transport(cb_panel *panel, cb_area row) {
    static const cb_action buttons[] = {CB_DO_REWIND, CB_DO_STEP_BACK, CB_DO_PLAY, CB_DO_STEP,
                                        CB_DO_LOOP};
    const cb_editor *editor = panel->editor;
    char text[300];
    for (size_t i = 0; i < CB_COUNT(buttons); i++) {
        cb_action_button(panel, cb_cut_left(&row, 30), buttons[i], false);
    }
    cb_cut_left(&row, 6);
    speed_button(panel, &row);
    cb_cut_left(&row, 12);
    snprintf(text, sizeof text, "%.2f s   frame %.0f", editor->time, cb_editor_frame(editor));
    cb_ui_mark(panel->ui, "time", row, text);
    cb_ui_text(panel->ui, cb_cut_left(&row, 150), text, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
               CB_COLOR_TEXT);
    cb_action_button(panel, cb_cut_right(&row, 30), CB_DO_DELETE_KEY, false);
    cb_cut_right(&row, 4);
    cb_action_button(panel, cb_cut_right(&row, cb_action_width(panel, CB_DO_KEY)), CB_DO_KEY, true);
    cb_cut_right(&row, 12);
    describe_clip(editor, text, sizeof text);
    cb_ui_text(panel->ui, row, text, CB_TEXT_NORMAL, CB_ALIGN_RIGHT, CB_COLOR_MUTED);
}

// The ruler has the whole clip and room to go on. It keeps its length for as long as that holds.
static void fit_ruler(cb_ruler *view, const cb_editor *editor) {
    double used = fmax(cb_editor_duration(editor), editor->time),
           wanted = ceil(fmax(used * 1.3, 3));
    if (used > view->length * 0.97 || wanted < view->length / 2 || view->length == 0) {
        view->length = wanted;
    }
    view->zoom = fmin(fmax(view->zoom, 1), 2 * view->length);
    view->span = view->length / view->zoom;
    if (editor->time != view->followed &&
        (editor->time < view->start || editor->time > view->start + view->span)) {
        view->start = editor->time - view->span / 10;
    }
    view->followed = editor->time;
    view->start = fmin(fmax(view->start, 0), view->length - view->span);
}

// The ruler as it lies in the window just now.
typedef struct track {
    cb_ruler *view;
    cb_area area;
    cb_ui *ui;
    const cb_editor *editor;
} track;

static double x_of(const track *t, double time) {
    return t->area.x + t->area.width * (time - t->view->start) / t->view->span;
}

static double time_under_pointer(const track *t) {
    double share = t->area.width > 0 ? (t->ui->pointer.x - t->area.x) / t->area.width : 0;
    return t->view->start + fmin(fmax(share, 0), 1) * t->view->span;
}

// The wheel zooms about the pointer or, with Shift, scrolls.
static void turn_wheel(const track *t, double notches) {
    cb_ruler *view = t->view;
    if (t->ui->modifiers & CB_SHIFT) {
        view->start -= notches * view->span / 8;
        return;
    }
    double at = time_under_pointer(t), before = view->zoom;
    view->zoom = fmin(view->zoom * pow(1.25, notches), 2 * view->length);
    view->start = at - (at - view->start) * before / view->zoom;
}

static void paint_ticks(const track *t) {
    double step = 0.05, end = t->view->start + t->view->span;
    for (int i = 0; step * t->area.width / t->view->span < 72 && i < 30; i++) {
        step *= i % 3 == 2 ? 2.5 : 2;
    }
    for (int i = (int)ceil(t->view->start * 5 / step); i * step / 5 <= end; i++) {
        double x = x_of(t, i * step / 5);
        cb_paint_rect(&t->ui->canvas, (cb_area){x, t->area.y, 1, i % 5 ? 4 : 13}, CB_COLOR_FAINT);
        if (i % 5 == 0 && x + 30 < t->area.x + t->area.width) {
            char text[32];
            snprintf(text, sizeof text, "%g s", i * step / 5);
            cb_ui_text(t->ui, (cb_area){x + 4, t->area.y + 4, 64, 12}, text, CB_TEXT_SMALL,
                       CB_ALIGN_LEFT, CB_COLOR_MUTED);
        }
    }
}

static cb_vec2 key_place(const track *t, size_t key) {
    return (cb_vec2){x_of(t, cb_editor_key_time(t->editor, key)), t->area.y + t->area.height - 11};
}

static int key_under_pointer(const track *t) {
    int found = CB_NONE;
    double least = 8;
    for (size_t key = 0; key < cb_editor_key_count(t->editor); key++) {
        cb_vec2 at = key_place(t, key);
        double distance = hypot(at.x - t->ui->pointer.x, at.y - t->ui->pointer.y);
        found = distance < least ? (int)key : found;
        least = fmin(distance, least);
    }
    return found;
}

static void paint_keys(const track *t, int lit) {
    int now = cb_editor_key_now(t->editor);
    for (int key = 0; key < (int)cb_editor_key_count(t->editor); key++) {
        cb_vec2 at = key_place(t, (size_t)key);
        double r = key == lit ? 8 : 6.5;
        cb_vec2 diamond[] = {
            {at.x, at.y - r}, {at.x + r, at.y}, {at.x, at.y + r}, {at.x - r, at.y}};
        cb_paint_convex(&t->ui->canvas, diamond, 4, key == now ? CB_COLOR_TEXT : CB_COLOR_KEY);
    }
}

// A press on a key goes to it, and a drag moves it. Anywhere else scrubs.
static cb_request work_ruler(cb_timeline *timeline, const track *t, cb_touch touch) {
    if (touch.pressed) {
        timeline->dragged_key = key_under_pointer(t);
    }
    int key = timeline->dragged_key;
    if (!touch.pressed && !touch.dragged) {
        return (cb_request){0};
    }
    if (key == CB_NONE || key >= (int)cb_editor_key_count(t->editor)) {
        return (cb_request){CB_DO_SEEK, .number = time_under_pointer(t)};
    }
    if (fabs(t->ui->pointer.x - t->ui->pressed_at.x) > 3 || t->editor->opened.json) {
        return (cb_request){CB_DO_MOVE_KEY, .index = key, .number = time_under_pointer(t)};
    }
    return (cb_request){CB_DO_SEEK, .number = cb_editor_key_time(t->editor, (size_t)key)};
}

static void paint_ruler(const track *t, int lit) {
    cb_canvas *canvas = &t->ui->canvas;
    double left = fmax(x_of(t, 0), t->area.x - 20);
    double right = fmin(x_of(t, cb_editor_duration(t->editor)), t->area.x + t->area.width + 20);
    cb_paint_rounded(canvas,
                     (cb_area){left, t->area.y + t->area.height - 18, fmax(right - left, 0), 14}, 4,
                     cb_with_alpha(CB_COLOR_ACCENT, 110));
    paint_ticks(t);
    double x = x_of(t, t->editor->time);
    cb_paint_line(canvas, (cb_vec2){x, t->area.y + 2}, (cb_vec2){x, t->area.y + t->area.height - 2},
                  2, CB_COLOR_BRIGHT);
    cb_paint_convex(canvas, (cb_vec2[]){{x - 6, t->area.y}, {x + 6, t->area.y}, {x, t->area.y + 8}},
                    3, CB_COLOR_BRIGHT);
    paint_keys(t, lit);
}

cb_request cb_show_timeline(cb_timeline *timeline, cb_panel panel, cb_area *window) {
    cb_ui *ui = panel.ui;
    cb_area area = cb_cut_bottom(window, 84), outer = ui->canvas.clip;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_top(&area, 1), CB_COLOR_WELL);
    area = cb_area_inset(area, 6, 5);
    transport(&panel, cb_cut_top(&area, 28));
    cb_cut_top(&area, 4);
    cb_touch touch = cb_ui_touch(ui, "ruler", area);
    track t = {&timeline->ruler, cb_area_inset(area, 12, 0), ui, panel.editor};
    double notches = touch.held ? 0 : cb_ui_wheel(ui, area);
    if (notches != 0) {
        turn_wheel(&t, notches);
    }
    if (!touch.held || touch.pressed) {
        fit_ruler(t.view, t.editor);
    }
    cb_ask(&panel, work_ruler(timeline, &t, touch));
    if (ui->canvas.image) {
        cb_paint_rounded(&ui->canvas, area, 6, CB_COLOR_WELL);
        ui->canvas.clip = cb_area_overlap(area, outer);
        paint_ruler(&t, touch.held      ? timeline->dragged_key
                        : touch.hovered ? key_under_pointer(&t)
                                        : CB_NONE);
        ui->canvas.clip = outer;
    }
    return panel.asked;
}
