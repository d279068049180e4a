#include "poser/panels/side/pose_tab.h"

#include "poser/edit/posing.h"
#include "poser/edit/position.h"
#include "scene/describe.h"

enum { BELOW_TREE = 206, MOST_LISTED_FIGURES = 200 };

static void angle_rows(cb_panel *panel, cb_area rows) {
    static const char *const labels[] = {"X", "Y", "Z"};
    const cb_editor *editor = panel->editor;
    cb_vec3 angles = cb_editor_angles(editor, editor->joint);
    cb_joint_limits limits = cb_editor_limits(editor, editor->joint);
    double *parts[] = {&angles.x, &angles.y, &angles.z};
    const cb_interval ranges[3] = {
        {limits.min.x, limits.max.x}, {limits.min.y, limits.max.y}, {limits.min.z, limits.max.z}};
    for (int i = 0; i < 3; i++) {
        cb_slider_def def = {
            labels[i], "°", ranges[i], editor->snap ? CB_SNAP_DEGREES : 1, 1, cb_axis_colors[i]};
        cb_slider_result result =
            cb_slider_row(panel->ui, cb_cut_top(&rows, CB_ROW), def, parts[i]);
        if (result != CB_SLIDER_IDLE) {
            cb_ask(panel, (cb_action_request){result == CB_SLIDER_TYPED ? CB_DO_TYPE_ANGLES
                                                                        : CB_DO_SET_ANGLES,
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
        cb_area heading = *rows;
        cb_cut_right(&heading, 30);
        cb_heading(panel->ui, &heading, name);
        heading = cb_heading(panel->ui, rows, "");
        cb_action_button(panel, cb_cut_right(&heading, 28), CB_DO_RESET_JOINT, false);
        angle_rows(panel, cb_cut_top(rows, 3 * CB_ROW));
    }
    cb_area row = cb_cut_top(rows, CB_ROW);
    cb_action_checkbox(panel, cb_cut_left(&row, row.width / 2), CB_DO_LIMITS);
    cb_action_checkbox(panel, row, CB_DO_SNAP);
}

void cb_position_row(cb_panel *panel, cb_area row) {
    cb_vec3 at = cb_editor_position(panel->editor);
    int decimals = cb_editor_figure(panel->editor)->model->origin.in_metres ? 2 : 1;
    if (cb_vector_row(panel->ui, row, "position", &at, decimals, "")) {
        cb_ask(panel, (cb_action_request){CB_DO_SET_POSITION, .vector = at});
    }
}

static void figure_menu(cb_panel *panel, cb_area row) {
    const cb_editor *editor = panel->editor;
    cb_button_def look = {"Figure", cb_link_name(cb_editor_figure(editor)->node),
                          .icon = CB_ICON_PERSON};
    bool opened = cb_menu_button(panel, row, look);
    for (int i = 0; opened && i < MOST_LISTED_FIGURES && cb_scene_figure(editor->scene, (size_t)i);
         i++) {
        const cb_figure *figure = cb_scene_figure(editor->scene, (size_t)i);
        if (figure->source) {
            cb_menu_add(panel->menu, (cb_menu_item){.label = cb_link_name(figure->node),
                                                    .request = {CB_DO_SELECT_FIGURE, .index = i},
                                                    .checked = (size_t)i == editor->figure});
        }
    }
}

void cb_pose_rows(cb_joint_tree *tree, cb_panel *panel, cb_area *rows, double height, int hovered) {
    double top = rows->y;
    cb_cut_top(rows, 10);
    if (!cb_editor_figure(panel->editor)) {
        cb_cut_top(rows, cb_ui_paragraph(panel->ui, *rows,
                                         "This scene has no figure. Add one under Figures.",
                                         CB_TEXT_NORMAL, CB_COLOR_MUTED));
        return;
    }
    if (cb_editor_has_several_figures(panel->editor)) {
        figure_menu(panel, cb_cut_top(rows, CB_ROW));
        cb_cut_top(rows, 6);
    }
    cb_joint_tree_rows(tree, panel, rows, height - (rows->y - top) - BELOW_TREE, hovered);
    selected_joint(panel, rows);
    cb_heading(panel->ui, rows, "Position");
    cb_position_row(panel, cb_cut_top(rows, CB_ROW));
}
