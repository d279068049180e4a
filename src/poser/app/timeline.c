// The strip along the bottom: the transport, and the ruler with its keys.
#include "poser/app/app.h"

#include "base/array.h"
#include "io/path.h"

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

static void transport(cb_app *app, cb_area row) {
    static const cb_action buttons[] = {CB_DO_REWIND, CB_DO_STEP_BACK, CB_DO_PLAY, CB_DO_STEP,
                                        CB_DO_LOOP};
    const cb_editor *editor = &app->editor;
    char text[300];
    for (size_t i = 0; i < CB_COUNT(buttons); i++) {
        cb_action_button(app, cb_cut_left(&row, 30), buttons[i], false);
    }
    cb_cut_left(&row, 6);
    snprintf(text, sizeof text, "%g×", editor->speed);
    cb_menu_button(app, &row, CB_MENU_SPEED, "Speed", text);
    cb_cut_left(&row, 10);
    snprintf(text, sizeof text, "%.2f s   frame %.0f", editor->time, cb_editor_frame(editor));
    cb_ui_text(&app->ui, cb_cut_left(&row, 150), text, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
               CB_COLOR_TEXT);
    cb_action_button(app, cb_cut_right(&row, 30), CB_DO_DELETE_KEY, false);
    cb_cut_right(&row, 4);
    cb_action_button(
        app, cb_cut_right(&row, cb_ui_button_width(&app->ui, cb_action_look(app, CB_DO_KEY))),
        CB_DO_KEY, true);
    cb_cut_right(&row, 12);
    describe_clip(editor, text, sizeof text);
    cb_ui_text(&app->ui, row, text, CB_TEXT_NORMAL, CB_ALIGN_RIGHT, CB_COLOR_MUTED);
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

static double x_of(const cb_app *app, cb_area ruler, double time) {
    return ruler.x + ruler.width * (time - app->ruler.start) / app->ruler.span;
}

static double time_under_pointer(const cb_app *app, cb_area ruler) {
    double share = ruler.width > 0 ? (app->ui.pointer.x - ruler.x) / ruler.width : 0;
    return app->ruler.start + fmin(fmax(share, 0), 1) * app->ruler.span;
}

// The wheel zooms about the pointer or, with Shift, scrolls.
static void turn_wheel(cb_app *app, cb_area ruler, double notches) {
    cb_ruler *view = &app->ruler;
    if (app->ui.modifiers & CB_SHIFT) {
        view->start -= notches * view->span / 8;
        return;
    }
    double at = time_under_pointer(app, ruler), before = view->zoom;
    view->zoom = fmin(view->zoom * pow(1.25, notches), 2 * view->length);
    view->start = at - (at - view->start) * before / view->zoom;
}

static void paint_ticks(cb_app *app, cb_area ruler) {
    double step = 0.05, end = app->ruler.start + app->ruler.span;
    for (int i = 0; step * ruler.width / app->ruler.span < 72 && i < 30; i++) {
        step *= i % 3 == 2 ? 2.5 : 2;
    }
    for (int i = (int)ceil(app->ruler.start * 5 / step); i * step / 5 <= end; i++) {
        double x = x_of(app, ruler, i * step / 5);
        cb_paint_rect(&app->ui.canvas, (cb_area){x, ruler.y, 1, i % 5 ? 4 : 13}, CB_COLOR_FAINT);
        if (i % 5 == 0 && x + 30 < ruler.x + ruler.width) {
            char text[32];
            snprintf(text, sizeof text, "%g s", i * step / 5);
            cb_ui_text(&app->ui, (cb_area){x + 4, ruler.y + 4, 64, 12}, text, CB_TEXT_SMALL,
                       CB_ALIGN_LEFT, CB_COLOR_MUTED);
        }
    }
}

static cb_vec2 key_place(const cb_app *app, cb_area ruler, size_t key) {
    return (cb_vec2){x_of(app, ruler, cb_editor_key_time(&app->editor, key)),
                     ruler.y + ruler.height - 11};
}

static int key_under_pointer(const cb_app *app, cb_area ruler) {
    int found = CB_NONE;
    double least = 8;
    for (size_t key = 0; key < cb_editor_key_count(&app->editor); key++) {
        cb_vec2 at = key_place(app, ruler, key);
        double distance = hypot(at.x - app->ui.pointer.x, at.y - app->ui.pointer.y);
        found = distance < least ? (int)key : found;
        least = fmin(distance, least);
    }
    return found;
}

static void paint_keys(cb_app *app, cb_area ruler, int lit) {
    int now = cb_editor_key_now(&app->editor);
    for (int key = 0; key < (int)cb_editor_key_count(&app->editor); key++) {
        cb_vec2 at = key_place(app, ruler, (size_t)key);
        double r = key == lit ? 8 : 6.5;
        cb_vec2 diamond[] = {
            {at.x, at.y - r}, {at.x + r, at.y}, {at.x, at.y + r}, {at.x - r, at.y}};
        cb_paint_convex(&app->ui.canvas, diamond, 4, key == now ? CB_COLOR_TEXT : CB_COLOR_KEY);
    }
}

// A press on a key goes to it, and a drag moves it. Anywhere else scrubs.
static void work_ruler(cb_app *app, cb_area ruler, cb_touch touch) {
    cb_editor *editor = &app->editor;
    double time = time_under_pointer(app, ruler);
    if (touch.pressed) {
        app->dragged_key = key_under_pointer(app, ruler);
        cb_editor_begin_group(editor);
    }
    if (!touch.pressed && !touch.dragged) {
        return;
    }
    if (app->dragged_key == CB_NONE || app->dragged_key >= (int)cb_editor_key_count(editor)) {
        cb_editor_seek(editor, time);
        return;
    }
    if (fabs(app->ui.pointer.x - app->ui.pressed_at.x) > 3 || editor->history.opened) {
        cb_app_check(app, cb_editor_move_key(editor, &app->dragged_key, time));
    }
    cb_editor_seek(editor, cb_editor_key_time(editor, (size_t)app->dragged_key));
}

static void paint_ruler(cb_app *app, cb_area ruler, cb_touch touch) {
    cb_canvas *canvas = &app->ui.canvas;
    double left = fmax(x_of(app, ruler, 0), ruler.x - 20);
    double right =
        fmin(x_of(app, ruler, cb_editor_duration(&app->editor)), ruler.x + ruler.width + 20);
    cb_paint_rounded(canvas,
                     (cb_area){left, ruler.y + ruler.height - 18, fmax(right - left, 0), 14}, 4,
                     cb_with_alpha(CB_COLOR_ACCENT, 110));
    paint_ticks(app, ruler);
    double x = x_of(app, ruler, app->editor.time);
    cb_paint_line(canvas, (cb_vec2){x, ruler.y + 2}, (cb_vec2){x, ruler.y + ruler.height - 2}, 2,
                  CB_COLOR_BRIGHT);
    cb_paint_convex(canvas, (cb_vec2[]){{x - 6, ruler.y}, {x + 6, ruler.y}, {x, ruler.y + 8}}, 3,
                    CB_COLOR_BRIGHT);
    paint_keys(app, ruler,
               touch.held      ? app->dragged_key
               : touch.hovered ? key_under_pointer(app, ruler)
                               : CB_NONE);
}

void cb_timeline(cb_app *app, cb_area area) {
    cb_ui *ui = &app->ui;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_top(&area, 1), CB_COLOR_WELL);
    area = cb_area_inset(area, 6, 5);
    transport(app, cb_cut_top(&area, 28));
    cb_cut_top(&area, 4);
    cb_touch touch = cb_ui_touch(ui, "ruler", area);
    cb_area ruler = cb_area_inset(area, 12, 0), outer = ui->canvas.clip;
    double notches = touch.held ? 0 : cb_ui_wheel(ui, area);
    if (notches != 0) {
        turn_wheel(app, ruler, notches);
    }
    if (!touch.held || touch.pressed) {
        fit_ruler(&app->ruler, &app->editor);
    }
    work_ruler(app, ruler, touch);
    if (ui->canvas.image) {
        cb_paint_rounded(&ui->canvas, area, 6, CB_COLOR_WELL);
        ui->canvas.clip = cb_area_overlap(area, outer);
        paint_ruler(app, ruler, touch);
        ui->canvas.clip = outer;
    }
}
