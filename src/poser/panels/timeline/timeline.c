#include "poser/panels/timeline/timeline.h"

#include "base/array.h"
#include "io/path.h"
#include "poser/edit/keys/clock.h"
#include "poser/edit/playback.h"
#include "poser/panels/timeline/key_rows.h"
#include "poser/panels/timeline/ruler.h"
#include "poser/panels/timeline/tools.h"

#include <math.h>
#include <stdio.h>

enum { CLOSED_HEIGHT = 84, AROUND_ROWS = 140, DETAILS_WIDTH = 140 };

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
    int held = figure && figure->clip ? count_held_joints(figure) : 0;
    if (held > 0) {
        snprintf(text, size, "%s%s, with %d %s held still", name ? "Clip: " : "",
                 name ? cb_path_name(name) : "Keys", held, held == 1 ? "joint" : "joints");
    } else if (name) {
        snprintf(text, size, "Clip: %s", cb_path_name(name));
    } else if (cb_editor_has_keys(editor)) {
        snprintf(text, size, "Posing sets a key");
    } else {
        snprintf(text, size, "%s", figure && !figure->clip ? "Set a key to animate" : "");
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

// Returns the room between the buttons at its two ends.
static cb_area transport(cb_panel *panel, cb_area row) {
    static const cb_action buttons[] = {CB_DO_REWIND, CB_DO_STEP_BACK, CB_DO_PLAY, CB_DO_STEP,
                                        CB_DO_LOOP};
    bool roomy = !cb_ui_is_narrow(panel->ui) && !cb_ui_is_short(panel->ui);
    for (size_t i = 0; i < CB_COUNT(buttons); i++) {
        cb_action_button(panel, cb_cut_left(&row, 30), buttons[i], false);
    }
    cb_cut_left(&row, 6);
    speed_button(panel, &row);
    cb_action_button(panel, cb_cut_right(&row, cb_action_width(panel, CB_DO_KEY_ROWS)),
                     CB_DO_KEY_ROWS, true);
    cb_cut_right(&row, 4);
    cb_action_button(panel, cb_cut_right(&row, roomy ? cb_action_width(panel, CB_DO_KEY) : 30),
                     CB_DO_KEY, roomy);
    return row;
}

static void show_status(cb_panel *panel, cb_area row) {
    const cb_editor *editor = panel->editor;
    char text[300];
    row = cb_area_inset(row, 12, 0);
    snprintf(text, sizeof text, "%.2f s   frame %.0f", editor->time, cb_editor_frame(editor));
    cb_ui_mark(panel->ui, "time", row, text);
    if (row.width < 130) {
        return;
    }
    cb_ui_text(panel->ui, cb_cut_left(&row, 150), text, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
               CB_COLOR_TEXT);
    describe_clip(editor, text, sizeof text);
    cb_ui_text(panel->ui, row, text, CB_TEXT_NORMAL, CB_ALIGN_RIGHT, CB_COLOR_MUTED);
}

// Given the room, it opens by itself for keys and for a file's motion. It closes for a figure that
// has neither.
static void follow_clip(cb_timeline *timeline, const cb_editor *editor, bool has_room) {
    int kind =
        cb_editor_has_keys(editor) ? 1
        : timeline->sheet.count > 0 || cb_names_a_file(cb_json_text(cb_editor_node(editor), "clip"))
            ? 2
            : 0;
    timeline->open =
        kind != timeline->kind ? kind > 0 && (has_room || timeline->open) : timeline->open;
    timeline->kind = kind;
}

static double rows_height(const cb_timeline *timeline, cb_area window) {
    double usual = fmin(fmax(floor(window.height * 0.19 / CB_KEY_ROW), 3), 12) * CB_KEY_ROW;
    return round(fmax(
        fmin(timeline->height > 0 ? timeline->height : usual, window.height - AROUND_ROWS - 140),
        3 * CB_KEY_ROW));
}

// The top edge can be dragged.
static void edge(cb_timeline *timeline, cb_ui *ui, cb_area area) {
    cb_area strip = {area.x, area.y, area.width, 5};
    cb_touch touch = cb_ui_touch(ui, "timeline edge", strip);
    cb_ui_tooltip(ui, "timeline edge", strip, "Drag for more rows", NULL);
    if (touch.dragged) {
        timeline->height = fmax(1, area.y + area.height - ui->pointer.y + 2 - AROUND_ROWS);
    }
    cb_paint_rounded(&ui->canvas, cb_area_centered(strip, 44, 3), 1.5,
                     touch.hovered || touch.held ? CB_COLOR_TEXT : CB_COLOR_FAINT);
}

// Over the rows, the wheel scrolls them unless Ctrl or Shift is down.
static cb_track_view lay_track(cb_timeline *timeline, cb_panel *panel, cb_area ruler, cb_area all) {
    cb_ui *ui = panel->ui;
    cb_track_view t = {timeline, panel, ui, panel->editor, cb_area_inset(ruler, 20, 0)};
    if (!ui->active || timeline->ruler.span == 0) {
        cb_track_turn_wheel(&t,
                            cb_ui_wheel(ui, ui->modifiers & (CB_CTRL | CB_SHIFT) ? all : ruler));
        cb_track_fit(&t);
    }
    return t;
}

static void show_sheet(cb_timeline *timeline, cb_panel *panel, cb_area area) {
    double names_width = area.width < 1000 ? 124 : 190;
    cb_show_key_tools(panel, timeline, cb_cut_top(&area, 26));
    cb_cut_top(&area, 5);
    if (!cb_ui_is_narrow(panel->ui)) {
        double width = area.width < 1000 ? DETAILS_WIDTH : 1.6 * DETAILS_WIDTH;
        cb_show_key_details(timeline, panel, cb_cut_right(&area, width));
        cb_cut_right(&area, 8);
    } else if (timeline->shows_details) {
        cb_show_key_details(timeline, panel, area);
        return;
    }
    cb_area all = area, head = cb_cut_top(&area, 66);
    cb_area fields = cb_cut_left(&head, names_width), ruler = cb_cut_top(&head, 46);
    if (cb_editor_figure(panel->editor) && cb_editor_figure(panel->editor)->clip) {
        cb_show_length_fields(panel, fields);
    }
    cb_track_view t = lay_track(timeline, panel, ruler, all);
    cb_show_ruler(&t, ruler);
    cb_show_range_strip(&t, head);
    cb_show_key_rows(&t, area, names_width);
}

cb_action_request cb_show_timeline(cb_timeline *timeline, cb_panel panel, cb_area *window) {
    cb_ui *ui = panel.ui;
    cb_timeline_refresh(timeline, panel.editor);
    if (!ui->active) { // or the picture would change its size under a drag
        follow_clip(timeline, panel.editor, !cb_ui_is_narrow(ui) && !cb_ui_is_short(ui));
    }
    bool one_row = !timeline->open && cb_ui_is_short(ui) && !cb_ui_is_narrow(ui);
    double closed = one_row ? CLOSED_HEIGHT - 32 : CLOSED_HEIGHT;
    cb_area whole = cb_cut_bottom(
        window, timeline->open ? AROUND_ROWS + rows_height(timeline, *window) : closed);
    cb_area area = whole;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_top(&area, 1), CB_COLOR_WELL);
    area = cb_area_inset(area, 6, 5);
    if (one_row) {
        cb_area between = transport(&panel, cb_area_centered(area, area.width, 28));
        area = (cb_area){between.x, area.y, between.width, area.height};
    } else {
        show_status(&panel, transport(&panel, cb_cut_top(&area, 28)));
        cb_cut_top(&area, 4);
    }
    if (timeline->open) {
        edge(timeline, ui, whole);
        show_sheet(timeline, &panel, area);
    } else {
        cb_track_view t = lay_track(timeline, &panel, area, area);
        cb_show_ruler(&t, area);
    }
    return panel.asked;
}
