#include "poser/panels/pipeline/pipeline_panel.h"

#include "poser/panels/pipeline/lessons.h"
#include "scene/describe.h"

#include <math.h>
#include <stdio.h>

enum { LINE = 17 };

static void view_buttons(cb_pipeline *pipeline, cb_ui *ui, cb_area *rows) {
    static const char *const labels[] = {"Shaded", "Wire", "Depth", "Normals", "UV", "Affine"};
    static const char *const tips[] = {"The finished picture",
                                       "The edges of the triangles",
                                       "Distance from the eye, near in white",
                                       "Which way each surface faces, as red, green and blue",
                                       "Texture coordinates, as red and green",
                                       "Textures without perspective correction"};
    cb_heading(ui, rows, "View");
    for (int line = 0; line < 2; line++) {
        cb_area row = cb_area_inset(cb_cut_top(rows, CB_ROW + 2), -2, 2);
        for (int i = 3 * line; i < 3 * line + 3; i++) {
            cb_area cell = cb_area_inset(cb_cut_left(&row, row.width / (3 - i % 3)), 2, 0);
            if (cb_ui_button(ui, cell,
                             (cb_button_def){.label = labels[i],
                                             .tip = tips[i],
                                             .on = pipeline->show == (cb_view)i})) {
                pipeline->show = (cb_view)i;
            }
        }
    }
}

static void sample_buttons(cb_pipeline *pipeline, int samples, cb_ui *ui, cb_area *rows) {
    cb_heading(ui, rows, "Samples a pixel");
    cb_area row = cb_area_inset(cb_cut_top(rows, CB_ROW + 2), -1, 2);
    for (int grid = 1; grid <= 8; grid++) {
        char label[16];
        snprintf(label, sizeof label, "%d", grid * grid);
        cb_area cell = cb_area_inset(cb_cut_left(&row, row.width / (9 - grid)), 1, 0);
        if (cb_ui_button(ui, cell, (cb_button_def){.label = label, .on = samples == grid * grid})) {
            pipeline->samples = grid * grid;
        }
    }
}

static void toggle(cb_ui *ui, cb_area *rows, const char *label, const char *tip, bool *value) {
    *value ^= cb_ui_checkbox(ui, cb_cut_top(rows, 24),
                             (cb_button_def){.label = label, .tip = tip, .on = *value});
}

// Four columns, whatever the count, so that the rows line up.
static void number_row(cb_ui *ui, cb_area *rows, const char *label, const double *values,
                       int count) {
    cb_area row = cb_cut_top(rows, LINE);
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

static void point_row(cb_ui *ui, cb_area *rows, const char *label, cb_vec3 p) {
    number_row(ui, rows, label, (double[]){p.x, p.y, p.z}, 3);
}

static void matrix_rows(cb_ui *ui, cb_area *rows, const char *sign, const char *name,
                        cb_mat4 matrix) {
    char title[300];
    snprintf(title, sizeof title, "%s%s", sign, name);
    cb_ui_text(ui, cb_cut_top(rows, LINE + 4), title, CB_TEXT_SMALL, CB_ALIGN_LEFT,
               CB_COLOR_BRIGHT);
    cb_paint_rounded(&ui->canvas,
                     (cb_area){rows->x + 62, rows->y - 1, rows->width - 57, 4 * LINE + 2}, 4,
                     CB_COLOR_WELL);
    for (int row = 0; row < 4; row++) {
        number_row(ui, rows, "", matrix.m[row], 4);
    }
}

// The screen is that of the scene's own size, so that the numbers are those of `cubist inspect`.
static void position_rows(cb_ui *ui, const cb_editor *editor, cb_area *rows, cb_mat4 joint) {
    cb_frame_def def;
    cb_mat4 placement = cb_scene_figure_matrix(editor->scene, editor->figure, editor->time), back;
    if (!cb_scene_frame_def(editor->scene, (cb_shot){.time = editor->time}, editor->scene->width,
                            editor->scene->height, &def, NULL) ||
        !cb_mat4_inverse(placement, &back)) {
        return;
    }
    cb_spaces at =
        cb_point_in_spaces(&def, &placement, cb_mat4_apply_point(back, cb_mat4_column(joint, 3)));
    cb_heading(ui, rows, "Position in each space");
    point_row(ui, rows, "object", at.object);
    point_row(ui, rows, "world", at.world);
    point_row(ui, rows, "view", at.view);
    number_row(ui, rows, "clip", (double[]){at.clip.x, at.clip.y, at.clip.z, at.clip.w}, 4);
    if (at.in_front) {
        point_row(ui, rows, "normalized", at.normalized);
        point_row(ui, rows, "screen", at.screen);
    }
}

static void joint_numbers(cb_ui *ui, const cb_editor *editor, cb_area *rows) {
    cb_link links[CB_MAX_NESTING];
    int count =
        cb_scene_joint_chain(editor->scene, editor->figure, editor->joint, editor->time, links);
    cb_rotation_form forms[4];
    cb_rotation_forms(links[count - 1].pose.rotation, forms);
    cb_heading(ui, rows, "Rotation");
    for (int i = 0; i < 4; i++) {
        number_row(ui, rows, forms[i].name, forms[i].values, forms[i].count);
    }
    position_rows(ui, editor, rows, links[count - 1].world);
    cb_heading(ui, rows, "Matrix chain");
    for (int i = 0; i < count; i++) {
        matrix_rows(ui, rows, i > 0 ? "× " : "", cb_link_name(links[i].node),
                    cb_mat4_mul(links[i].node->transform, cb_joint_pose_matrix(&links[i].pose)));
    }
    matrix_rows(ui, rows, "= ", "joint to world", links[count - 1].world);
}

static void controls(cb_pipeline *pipeline, const cb_panel *panel, cb_area area, int samples) {
    cb_ui *ui = panel->ui;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_right(&area, 1), CB_COLOR_WELL);
    cb_area rows = cb_area_inset(cb_ui_scroll_begin(ui, area, &pipeline->scroll), 12, 0);
    cb_cut_right(&rows, 4);
    view_buttons(pipeline, ui, &rows);
    sample_buttons(pipeline, samples, ui, &rows);
    cb_cut_top(&rows, 4);
    toggle(ui, &rows, "Magnifier", "Point at an edge to see the samples inside its pixels",
           &pipeline->magnifies);
    toggle(ui, &rows, "Joint axes", "Each joint's own X, Y and Z", &pipeline->axes);
    toggle(ui, &rows, "Vanishing points",
           "Where lines along the selected joint's axes, or the world's, meet",
           &pipeline->vanishing_points);
    if (panel->editor->joint == CB_NONE) {
        cb_cut_top(&rows, 10);
        cb_cut_top(
            &rows,
            cb_ui_paragraph(
                ui, rows,
                "Select a joint to see its rotation, its position in each space, and its matrices.",
                CB_TEXT_NORMAL, CB_COLOR_MUTED));
    } else {
        joint_numbers(ui, panel->editor, &rows);
    }
    cb_cut_top(&rows, 12);
    cb_ui_scroll_end(ui, "pipeline", &pipeline->scroll, rows);
}

static void paint_lessons(cb_pipeline *pipeline, const cb_panel *panel, const cb_sight *sight,
                          int samples) {
    cb_canvas *canvas = &panel->ui->canvas;
    cb_area outer = canvas->clip;
    canvas->clip = cb_area_overlap(sight->area, outer);
    if (pipeline->axes) {
        cb_paint_joint_axes(panel, sight);
    }
    if (pipeline->vanishing_points) {
        cb_paint_vanishing_points(panel, sight);
    }
    if (pipeline->magnifies) {
        cb_paint_magnifier(&pipeline->magnifier, panel, sight, samples);
    }
    canvas->clip = outer;
}

cb_request cb_show_pipeline(cb_pipeline *pipeline, cb_picture *picture, cb_panel panel,
                            cb_area area) {
    int samples = pipeline->samples ? pipeline->samples : panel.editor->scene->samples;
    cb_area side = cb_cut_left(&area, 268);
    cb_ask(&panel, cb_show_picture(picture, panel, area, pipeline->show, samples));
    if (panel.ui->canvas.image && picture->sight.aimed) {
        paint_lessons(pipeline, &panel, &picture->sight, samples);
    }
    controls(pipeline, &panel, side, samples);
    return panel.asked;
}
