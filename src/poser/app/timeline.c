// The strip along the bottom: the transport, and the ruler with its keys.
#include "poser/app/app.h"

#include "base/array.h"
#include "io/path.h"

#include <math.h>
#include <stdio.h>

static void describe_clip(const cb_editor *editor, char *text, size_t size) {
    const cb_figure *figure = cb_editor_figure(editor);
    const char *name = figure ? json_string_value(json_object_get(figure->source, "clip")) : NULL;
    size_t keys = cb_editor_key_count(editor);
    if (name) {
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

// The ruler shows the whole clip and room to go on, in whole seconds.
static double span_for(const cb_editor *editor) {
    return ceil(fmax(fmax(cb_editor_duration(editor) * 1.1, editor->time) + 0.5, 2));
}

static double x_of(const cb_app *app, cb_area ruler, double time) {
    return ruler.x + ruler.width * time / app->timeline_span;
}

static void paint_ticks(cb_app *app, cb_area ruler) {
    double step = 0.5;
    for (int i = 0; step * ruler.width / app->timeline_span < 56 && i < 30; i++) {
        step *= i % 3 == 2 ? 2.5 : 2;
    }
    for (int i = 0; i * step / 5 <= app->timeline_span; i++) {
        double x = x_of(app, ruler, i * step / 5);
        cb_paint_rect(&app->ui.canvas, (cb_area){x, ruler.y, 1, i % 5 ? 4 : 13}, CB_COLOR_FAINT);
        if (i % 5 == 0 && x + 30 < ruler.x + ruler.width) {
            char text[32];
            snprintf(text, sizeof text, "%g s", i * step / 5);
            cb_ui_text(&app->ui, (cb_area){x + 4, ruler.y + 4, 54, 12}, text, CB_TEXT_SMALL,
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
    double time = ruler.width > 0
                      ? fmin((app->ui.pointer.x - ruler.x) / ruler.width, 1) * app->timeline_span
                      : 0;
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

void cb_timeline(cb_app *app, cb_area area) {
    cb_ui *ui = &app->ui;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_top(&area, 1), CB_COLOR_WELL);
    area = cb_area_inset(area, 6, 5);
    transport(app, cb_cut_top(&area, 28));
    cb_cut_top(&area, 4);
    cb_touch touch = cb_ui_touch(ui, "ruler", area);
    app->timeline_span = touch.held ? app->timeline_span : span_for(&app->editor);
    cb_area ruler = cb_area_inset(area, 12, 0);
    work_ruler(app, ruler, touch);
    if (!ui->canvas.image) {
        return;
    }
    cb_paint_rounded(&ui->canvas, area, 6, CB_COLOR_WELL);
    double length =
        x_of(app, ruler, fmin(cb_editor_duration(&app->editor), app->timeline_span)) - ruler.x;
    cb_paint_rounded(&ui->canvas, (cb_area){ruler.x, ruler.y + ruler.height - 18, length, 14}, 4,
                     cb_with_alpha(CB_COLOR_ACCENT, 110));
    paint_ticks(app, ruler);
    double x = x_of(app, ruler, app->editor.time);
    cb_paint_line(&ui->canvas, (cb_vec2){x, ruler.y + 2}, (cb_vec2){x, ruler.y + ruler.height - 2},
                  2, CB_COLOR_BRIGHT);
    cb_paint_convex(&ui->canvas, (cb_vec2[]){{x - 6, ruler.y}, {x + 6, ruler.y}, {x, ruler.y + 8}},
                    3, CB_COLOR_BRIGHT);
    paint_keys(app, ruler,
               touch.held      ? app->dragged_key
               : touch.hovered ? key_under_pointer(app, ruler)
                               : CB_NONE);
}
