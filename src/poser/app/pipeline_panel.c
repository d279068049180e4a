// The panel on the left: the pipeline's views, and its numbers for the selected joint.
#include "poser/app/app.h"

#include "scene/describe.h"

#include <math.h>
#include <stdio.h>

enum { ROW = 26, LINE = 17 };

static void view_buttons(cb_app *app, cb_area *panel) {
    static const char *const labels[] = {"Shaded", "Wire", "Depth", "Normals", "UV", "Affine"};
    static const char *const tips[] = {"The finished picture",
                                       "The edges of the triangles",
                                       "Distance from the eye, near in white",
                                       "Which way each surface faces, as red, green and blue",
                                       "Texture coordinates, as red and green",
                                       "Textures without perspective correction"};
    cb_heading(&app->ui, panel, "View");
    for (int line = 0; line < 2; line++) {
        cb_area row = cb_area_inset(cb_cut_top(panel, ROW + 2), -2, 2);
        for (int i = 3 * line; i < 3 * line + 3; i++) {
            cb_area cell = cb_area_inset(cb_cut_left(&row, row.width / (3 - i % 3)), 2, 0);
            if (cb_ui_button(&app->ui, cell,
                             (cb_button_def){.label = labels[i],
                                             .tip = tips[i],
                                             .on = app->show == (cb_view)i})) {
                app->show = (cb_view)i;
            }
        }
    }
}

static void sample_buttons(cb_app *app, cb_area *panel) {
    cb_heading(&app->ui, panel, "Samples a pixel");
    cb_area row = cb_area_inset(cb_cut_top(panel, ROW + 2), -1, 2);
    for (int grid = 1; grid <= 8; grid++) {
        char label[16];
        snprintf(label, sizeof label, "%d", grid * grid);
        cb_area cell = cb_area_inset(cb_cut_left(&row, row.width / (9 - grid)), 1, 0);
        if (cb_ui_button(&app->ui, cell,
                         (cb_button_def){.label = label, .on = app->samples == grid * grid})) {
            app->samples = grid * grid;
        }
    }
}

static void toggle(cb_ui *ui, cb_area *panel, const char *label, const char *tip, bool *value) {
    *value ^= cb_ui_checkbox(ui, cb_cut_top(panel, 24),
                             (cb_button_def){.label = label, .tip = tip, .on = *value});
}

// Four columns, whatever the count, so that the rows line up.
static void number_row(cb_ui *ui, cb_area *panel, const char *label, const double *values,
                       int count) {
    cb_area row = cb_cut_top(panel, LINE);
    cb_ui_text(ui, cb_cut_left(&row, 66), label, CB_TEXT_SMALL, CB_ALIGN_LEFT, CB_COLOR_MUTED);
    for (int i = 0; i < count && ui->canvas.image; i++) {
        char text[32];
        double size = fabs(values[i]);
        snprintf(text, sizeof text, size < 1e5 ? "%.*f" : "%.*e",
                 size < 9.995    ? 2
                 : size < 999.95 ? 1
                                 : 0,
                 size < 0.005 ? 0 : values[i]);
        cb_ui_text(ui, cb_cut_left(&row, row.width / (4 - i)), text, CB_TEXT_SMALL, CB_ALIGN_RIGHT,
                   CB_COLOR_TEXT);
    }
}

static void point_row(cb_ui *ui, cb_area *panel, const char *label, cb_vec3 p) {
    number_row(ui, panel, label, (double[]){p.x, p.y, p.z}, 3);
}

static void matrix_rows(cb_ui *ui, cb_area *panel, const char *sign, const char *name,
                        cb_mat4 matrix) {
    char title[300];
    snprintf(title, sizeof title, "%s%s", sign, name);
    cb_ui_text(ui, cb_cut_top(panel, LINE + 4), title, CB_TEXT_SMALL, CB_ALIGN_LEFT,
               CB_COLOR_BRIGHT);
    cb_paint_rounded(&ui->canvas,
                     (cb_area){panel->x + 62, panel->y - 1, panel->width - 57, 4 * LINE + 2}, 4,
                     CB_COLOR_WELL);
    for (int row = 0; row < 4; row++) {
        number_row(ui, panel, "", matrix.m[row], 4);
    }
}

// The screen is that of the scene's own size, so that the numbers are those of `cubist inspect`.
static void position_rows(cb_app *app, cb_area *panel, cb_mat4 joint) {
    const cb_editor *editor = &app->editor;
    cb_frame_def def;
    cb_mat4 placement = cb_scene_figure_matrix(editor->scene, editor->figure, editor->time), back;
    if (!cb_scene_frame_def(editor->scene, (cb_shot){.time = editor->time}, editor->scene->width,
                            editor->scene->height, &def, NULL) ||
        !cb_mat4_inverse(placement, &back)) {
        return;
    }
    cb_spaces at =
        cb_point_in_spaces(&def, &placement, cb_mat4_apply_point(back, cb_mat4_column(joint, 3)));
    cb_heading(&app->ui, panel, "Position in each space");
    point_row(&app->ui, panel, "object", at.object);
    point_row(&app->ui, panel, "world", at.world);
    point_row(&app->ui, panel, "view", at.view);
    number_row(&app->ui, panel, "clip", (double[]){at.clip.x, at.clip.y, at.clip.z, at.clip.w}, 4);
    if (at.in_front) {
        point_row(&app->ui, panel, "normalized", at.normalized);
        point_row(&app->ui, panel, "screen", at.screen);
    }
}

static void joint_numbers(cb_app *app, cb_area *panel) {
    const cb_editor *editor = &app->editor;
    cb_link links[CB_MAX_NESTING];
    int count =
        cb_scene_joint_chain(editor->scene, editor->figure, editor->joint, editor->time, links);
    cb_rotation_form forms[4];
    cb_rotation_forms(links[count - 1].pose.rotation, forms);
    cb_heading(&app->ui, panel, "Rotation");
    for (int i = 0; i < 4; i++) {
        number_row(&app->ui, panel, forms[i].name, forms[i].values, forms[i].count);
    }
    position_rows(app, panel, links[count - 1].world);
    cb_heading(&app->ui, panel, "Matrix chain");
    for (int i = 0; i < count; i++) {
        matrix_rows(&app->ui, panel, i > 0 ? "× " : "", cb_link_name(links[i].node),
                    cb_mat4_mul(links[i].node->transform, cb_joint_pose_matrix(&links[i].pose)));
    }
    matrix_rows(&app->ui, panel, "= ", "joint to world", links[count - 1].world);
}

void cb_pipeline_panel(cb_app *app, cb_area area) {
    cb_ui *ui = &app->ui;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_right(&area, 1), CB_COLOR_WELL);
    cb_area panel = cb_area_inset(cb_ui_scroll_begin(ui, area, &app->pipeline_scroll), 12, 0);
    cb_cut_right(&panel, 4);
    view_buttons(app, &panel);
    sample_buttons(app, &panel);
    cb_cut_top(&panel, 4);
    toggle(ui, &panel, "Magnifier", "Point at an edge to see the samples inside its pixels",
           &app->magnifier);
    toggle(ui, &panel, "Joint axes", "Each joint's own X, Y and Z", &app->axes);
    toggle(ui, &panel, "Vanishing points",
           "Where lines along the selected joint's axes, or the world's, meet",
           &app->vanishing_points);
    if (app->editor.joint == CB_NONE) {
        cb_cut_top(&panel, 10);
        cb_cut_top(
            &panel,
            cb_ui_paragraph(
                ui, panel,
                "Select a joint to see its rotation, its position in each space, and its matrices.",
                CB_TEXT_NORMAL, CB_COLOR_MUTED));
    } else {
        joint_numbers(app, &panel);
    }
    cb_cut_top(&panel, 12);
    cb_ui_scroll_end(ui, "pipeline", &app->pipeline_scroll, panel);
}
