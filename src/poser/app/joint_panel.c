// The panel on the right: the joint tree, the selected joint's angles, the figure and the lens.
#include "poser/app/app.h"

#include "poser/edit/orbit.h"
#include "scene/describe.h"

#include <math.h>
#include <stdio.h>

enum { TREE_ROW = 20, ROW = 26, BELOW_TREE = 252 };

static void tree_row(cb_app *app, cb_area row, int joint) {
    cb_editor *editor = &app->editor;
    const cb_model *model = cb_editor_figure(editor)->model;
    char name[300];
    snprintf(name, sizeof name, "joint %s", model->joints[joint].name);
    cb_touch touch = cb_ui_touch(&app->ui, name, row);
    bool hovered =
        touch.hovered || (app->view.hovering && app->view.hover.figure == editor->figure &&
                          app->view.hover.joint == joint);
    if (joint == editor->joint || hovered) {
        cb_paint_rounded(&app->ui.canvas, row, 4,
                         joint == editor->joint ? CB_COLOR_ACCENT : CB_COLOR_BUTTON);
    }
    cb_cut_left(&row, 6 + fmin(12 * cb_model_joint_depth(model, joint), row.width / 2.5));
    bool posed =
        cb_quat_angle(cb_editor_joint_pose(editor, joint).rotation, cb_quat_identity()) > 1e-6;
    cb_paint_disc(&app->ui.canvas, cb_area_center(cb_cut_left(&row, 8)), 2.5,
                  posed ? CB_COLOR_KEY : CB_COLOR_FAINT);
    cb_cut_left(&row, 5);
    cb_ui_text(&app->ui, row, model->joints[joint].name, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
               CB_COLOR_TEXT);
    if (touch.pressed) {
        cb_editor_select(editor, editor->figure, joint);
    }
}

static void joint_tree(cb_app *app, cb_area area) {
    const cb_editor *editor = &app->editor;
    cb_paint_rounded(&app->ui.canvas, area, 6, CB_COLOR_WELL);
    if (editor->joint != app->revealed_joint && editor->joint != CB_NONE) {
        cb_scroll_reveal(&app->tree_scroll, editor->joint * TREE_ROW, TREE_ROW);
    }
    app->revealed_joint = editor->joint;
    cb_area rows = cb_ui_scroll_begin(&app->ui, cb_area_inset(area, 3, 3), &app->tree_scroll);
    for (int joint = 0; joint < cb_editor_figure(editor)->model->joint_count; joint++) {
        cb_area row = cb_cut_top(&rows, TREE_ROW);
        if (cb_area_overlap(row, area).height > 0) {
            tree_row(app, row, joint);
        }
    }
    cb_ui_scroll_end(&app->ui, "tree", &app->tree_scroll, rows);
}

// A label, a slider and a field for one number. A drag of the slider is one step of the history.
static bool slider_row(cb_app *app, cb_area row, const char *label, double *value, cb_range range,
                       cb_color color) {
    cb_ui *ui = &app->ui;
    char slider[32], field[32];
    snprintf(slider, sizeof slider, "%s slider", label);
    snprintf(field, sizeof field, "%s field", label);
    row = cb_area_inset(row, 0, 2);
    cb_ui_text(ui, cb_cut_left(&row, cb_ui_width(ui, CB_TEXT_BOLD, label) < 14 ? 14 : 34), label,
               CB_TEXT_BOLD, CB_ALIGN_LEFT, color);
    bool typed = cb_ui_number(ui, cb_cut_right(&row, 64), field, value, 1, "°");
    cb_cut_right(&row, 4);
    if (!cb_ui_slider(ui, row, slider, value, range, color)) {
        return typed;
    }
    double step = app->editor.snap ? CB_SNAP_DEGREES : 1;
    *value = round(*value / step) * step;
    if (!app->editor.history.grouping) {
        cb_editor_begin_group(&app->editor);
    }
    return true;
}

static void angle_rows(cb_app *app, cb_area *panel) {
    static const char *const labels[] = {"X", "Y", "Z"};
    cb_editor *editor = &app->editor;
    cb_area rows = cb_cut_top(panel, 3 * ROW);
    if (editor->joint == CB_NONE) {
        cb_ui_paragraph(&app->ui, cb_area_inset(rows, 0, 4),
                        "Drag any part of the figure to pose it, or pick a joint above.",
                        CB_TEXT_NORMAL, CB_COLOR_MUTED);
        return;
    }
    cb_vec3 now = cb_editor_angles(editor, editor->joint);
    cb_joint_limits limits = cb_editor_limits(editor, editor->joint);
    double angles[3] = {now.x, now.y, now.z};
    const cb_range ranges[3] = {
        {limits.min.x, limits.max.x}, {limits.min.y, limits.max.y}, {limits.min.z, limits.max.z}};
    for (int i = 0; i < 3; i++) {
        if (slider_row(app, cb_cut_top(&rows, ROW), labels[i], &angles[i], ranges[i],
                       cb_axis_colors[i])) {
            cb_app_check(app, cb_editor_set_angles(editor, editor->joint,
                                                   (cb_vec3){angles[0], angles[1], angles[2]}));
        }
    }
}

static void selected_joint(cb_app *app, cb_area *panel) {
    const cb_editor *editor = &app->editor;
    cb_area beside = *panel;
    cb_heading(&app->ui, panel,
               editor->joint == CB_NONE
                   ? "No joint selected"
                   : cb_editor_figure(editor)->model->joints[editor->joint].name);
    if (editor->joint != CB_NONE) {
        cb_action_button(app, (cb_area){beside.x + beside.width - 28, beside.y + 6, 28, 23},
                         CB_DO_RESET_JOINT, false);
    }
    angle_rows(app, panel);
    cb_area row = cb_cut_top(panel, ROW);
    cb_action_checkbox(app, cb_cut_left(&row, row.width / 2), CB_DO_LIMITS);
    cb_action_checkbox(app, row, CB_DO_SNAP);
}

static void position_row(cb_app *app, cb_area *panel) {
    static const char *const names[] = {"position x", "position y", "position z"};
    cb_heading(&app->ui, panel, "Position");
    cb_vec3 now = cb_editor_position(&app->editor);
    double at[3] = {now.x, now.y, now.z};
    cb_area row = cb_area_inset(cb_cut_top(panel, ROW), 0, 2);
    for (int i = 0; i < 3; i++) {
        cb_area cell = cb_cut_left(&row, row.width / (3 - i));
        cb_ui_text(&app->ui, cb_cut_left(&cell, i == 0 ? 14 : 19),
                   (const char[]){(char)('X' + i), 0}, CB_TEXT_BOLD,
                   i == 0 ? CB_ALIGN_LEFT : CB_ALIGN_CENTER, cb_axis_colors[i]);
        if (cb_ui_number(&app->ui, cell, names[i], &at[i], 1, "") && fabs(at[i]) < 1e9) {
            cb_app_check(app, cb_editor_set_position(&app->editor, (cb_vec3){at[0], at[1], at[2]}));
        }
    }
}

static void lens_rows(cb_app *app, cb_area *panel) {
    cb_area beside = {panel->x + panel->width - 116, panel->y + 6, 116, 24};
    cb_heading(&app->ui, panel, "Lens");
    cb_action_checkbox(app, beside, CB_DO_ORTHOGRAPHIC);
    double degrees = app->editor.scene->camera.lens.fov_y;
    if (slider_row(app, cb_cut_top(panel, ROW), "FOV", &degrees, (cb_range){5, 120},
                   CB_COLOR_MUTED)) {
        cb_set_field_of_view(&app->editor, fmin(fmax(degrees, 1), 170));
    }
}

static void figure_heading(cb_app *app, cb_area *panel) {
    const cb_editor *editor = &app->editor;
    size_t count = cb_scene_figure_count(editor->scene);
    char text[300];
    if (count > 1) {
        snprintf(text, sizeof text, "Joints of %.200s (%zu of %zu)",
                 cb_link_name(cb_editor_figure(editor)->node), editor->figure + 1, count);
    }
    cb_heading(&app->ui, panel,
               count > 1   ? text
               : count > 0 ? "Joints"
                           : "This scene has no figure");
}

void cb_joint_panel(cb_app *app, cb_area area) {
    cb_ui *ui = &app->ui;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_left(&area, 1), CB_COLOR_WELL);
    const cb_figure *figure = cb_editor_figure(&app->editor);
    double room = fmax(area.height - BELOW_TREE - 36, 4 * TREE_ROW);
    cb_area panel = cb_area_inset(cb_ui_scroll_begin(ui, area, &app->panel_scroll), 12, 0);
    figure_heading(app, &panel);
    if (figure) {
        joint_tree(app, cb_cut_top(&panel, fmin(room, figure->model->joint_count * TREE_ROW + 6)));
        selected_joint(app, &panel);
        position_row(app, &panel);
    }
    lens_rows(app, &panel);
    cb_ui_scroll_end(ui, "panel", &app->panel_scroll, panel);
}
