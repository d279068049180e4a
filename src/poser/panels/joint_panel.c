#include "poser/panels/joint_panel.h"

#include "poser/edit/posing.h"
#include "poser/edit/position.h"
#include "scene/describe.h"

#include <math.h>
#include <stdio.h>

enum { TREE_ROW = 20, BELOW_TREE = 252 };

static void tree_row(cb_panel *panel, cb_area row, int joint, bool hovered) {
    const cb_editor *editor = panel->editor;
    const cb_model *model = cb_editor_figure(editor)->model;
    cb_ui *ui = panel->ui;
    char name[300];
    snprintf(name, sizeof name, "joint %s", model->joints[joint].name);
    cb_touch touch = cb_ui_touch(ui, name, row);
    if (joint == editor->joint || hovered || touch.hovered) {
        cb_paint_rounded(&ui->canvas, row, 4,
                         joint == editor->joint ? CB_COLOR_ACCENT : CB_COLOR_BUTTON);
    }
    cb_cut_left(&row, 6 + fmin(12 * cb_model_joint_depth(model, joint), row.width / 2.5));
    bool posed =
        cb_quat_angle(cb_editor_joint_pose(editor, joint).rotation, cb_quat_identity()) > 1e-6;
    cb_paint_disc(&ui->canvas, cb_area_center(cb_cut_left(&row, 8)), 2.5,
                  posed ? CB_COLOR_KEY : CB_COLOR_FAINT);
    cb_cut_left(&row, 5);
    cb_ui_text(ui, row, model->joints[joint].name, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    if (touch.pressed) {
        cb_ask(panel, (cb_request){CB_DO_SELECT_JOINT, .index = joint});
    }
}

static void joint_tree(cb_joint_panel *joints, cb_panel *panel, cb_area area, int hovered) {
    const cb_editor *editor = panel->editor;
    cb_paint_rounded(&panel->ui->canvas, area, 6, CB_COLOR_WELL);
    if (editor->joint != joints->revealed && editor->joint != CB_NONE) {
        cb_scroll_reveal(&joints->tree, editor->joint * TREE_ROW, TREE_ROW);
    }
    joints->revealed = editor->joint;
    cb_area rows = cb_ui_scroll_begin(panel->ui, cb_area_inset(area, 3, 3), &joints->tree);
    for (int joint = 0; joint < cb_editor_figure(editor)->model->joint_count; joint++) {
        cb_area row = cb_cut_top(&rows, TREE_ROW);
        if (cb_area_overlap(row, area).height > 0 || panel->ui->sought) {
            tree_row(panel, row, joint, joint == hovered);
        }
    }
    cb_ui_scroll_end(panel->ui, "tree", &joints->tree, rows);
}

static void angle_rows(cb_panel *panel, cb_area rows) {
    static const char *const labels[] = {"X", "Y", "Z"};
    const cb_editor *editor = panel->editor;
    cb_vec3 angles = cb_editor_angles(editor, editor->joint);
    cb_joint_limits limits = cb_editor_limits(editor, editor->joint);
    double *parts[] = {&angles.x, &angles.y, &angles.z};
    const cb_range ranges[3] = {
        {limits.min.x, limits.max.x}, {limits.min.y, limits.max.y}, {limits.min.z, limits.max.z}};
    for (int i = 0; i < 3; i++) {
        cb_slider_def def = {
            labels[i], "°", ranges[i], editor->snap ? CB_SNAP_DEGREES : 1, 1, cb_axis_colors[i]};
        cb_slider_result result =
            cb_slider_row(panel->ui, cb_cut_top(&rows, CB_ROW), def, parts[i]);
        if (result != CB_SLIDER_IDLE) {
            cb_ask(panel,
                   (cb_request){result == CB_SLIDER_TYPED ? CB_DO_TYPE_ANGLES : CB_DO_SET_ANGLES,
                                .vector = angles});
        }
    }
}

static void selected_joint(cb_panel *panel, cb_area *rows) {
    const cb_editor *editor = panel->editor;
    if (editor->joint == CB_NONE) {
        cb_heading(panel->ui, rows, "No joint selected");
        cb_ui_paragraph(panel->ui, cb_area_inset(cb_cut_top(rows, 3 * CB_ROW), 0, 4),
                        "Drag any part of the figure to pose it, or pick a joint above.",
                        CB_TEXT_NORMAL, CB_COLOR_MUTED);
    } else {
        const char *name = cb_editor_figure(editor)->model->joints[editor->joint].name;
        cb_area heading = cb_heading(panel->ui, rows, name);
        cb_action_button(panel, cb_cut_right(&heading, 28), CB_DO_RESET_JOINT, false);
        angle_rows(panel, cb_cut_top(rows, 3 * CB_ROW));
    }
    cb_area row = cb_cut_top(rows, CB_ROW);
    cb_action_checkbox(panel, cb_cut_left(&row, row.width / 2), CB_DO_LIMITS);
    cb_action_checkbox(panel, row, CB_DO_SNAP);
}

static void position_row(cb_panel *panel, cb_area *rows) {
    cb_heading(panel->ui, rows, "Position");
    cb_vec3 at = cb_editor_position(panel->editor);
    if (cb_vector_row(panel->ui, cb_cut_top(rows, CB_ROW), "position", &at, "")) {
        cb_ask(panel, (cb_request){CB_DO_SET_POSITION, .vector = at});
    }
}

static void lens_rows(cb_panel *panel, cb_area *rows) {
    cb_area heading = cb_heading(panel->ui, rows, "Lens");
    cb_action_checkbox(panel, cb_cut_right(&heading, 116), CB_DO_ORTHOGRAPHIC);
    double degrees = panel->editor->scene->camera.lens.fov_y;
    cb_slider_def def = {"FOV", "°", {5, 120}, 1, 1, CB_COLOR_MUTED};
    if (cb_slider_row(panel->ui, cb_cut_top(rows, CB_ROW), def, &degrees)) {
        cb_ask(panel, (cb_request){CB_DO_FIELD_OF_VIEW, .number = degrees});
    }
}

static void figure_heading(cb_panel *panel, cb_area *rows) {
    const cb_editor *editor = panel->editor;
    size_t count = cb_scene_figure_count(editor->scene);
    char text[300];
    if (count > 1) {
        snprintf(text, sizeof text, "Joints of %.200s (%zu of %zu)",
                 cb_link_name(cb_editor_figure(editor)->node), editor->figure + 1, count);
    }
    cb_heading(panel->ui, rows,
               count > 1   ? text
               : count > 0 ? "Joints"
                           : "This scene has no figure");
}

cb_request cb_show_joint_panel(cb_joint_panel *joints, cb_panel panel, cb_area area, int hovered) {
    cb_ui *ui = panel.ui;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_left(&area, 1), CB_COLOR_WELL);
    const cb_figure *figure = cb_editor_figure(panel.editor);
    double room = fmax(area.height - BELOW_TREE - 36, 4 * TREE_ROW);
    cb_area rows = cb_area_inset(cb_ui_scroll_begin(ui, area, &joints->whole), 12, 0);
    figure_heading(&panel, &rows);
    if (figure) {
        double height = fmin(room, figure->model->joint_count * TREE_ROW + 6);
        joint_tree(joints, &panel, cb_cut_top(&rows, height), hovered);
        selected_joint(&panel, &rows);
        position_row(&panel, &rows);
    }
    lens_rows(&panel, &rows);
    cb_ui_scroll_end(ui, "panel", &joints->whole, rows);
    return panel.asked;
}
