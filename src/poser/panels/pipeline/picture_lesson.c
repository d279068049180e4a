#include "poser/panels/pipeline/picture_lesson.h"

#include "poser/panels/pipeline/overlays.h"
#include "scene/describe.h"

#include <stdio.h>

static const struct {
    const char *label, *tip, *sentence;
} views[] = {
    {"Shaded", "The finished picture",
     "Edges are smooth because each pixel is the mean of several samples: try 1, and the "
     "magnifier."},
    {"Wire", "The edges of the triangles",
     "Everything is made of triangles, and only the nearest one shows at each sample."},
    {"Depth", "Distance from the eye",
     "Each sample keeps the nearest surface so far, and here nearer is whiter."},
    {"Normals", "Which way each surface faces",
     "Red, green and blue are the x, y and z of the way that a surface faces, which decides its "
     "light."},
    {"UV", "Texture coordinates",
     "Red and green are u and v, which say where in its texture each sample reads."},
    {"Affine", "Textures without perspective correction",
     "Without the perspective correction a texture kinks, most of all on a large face like the "
     "floor."},
};

static void view_buttons(cb_picture_lesson *state, cb_ui *ui, cb_area *rows) {
    cb_heading(ui, rows, "View");
    for (int line = 0; line < 2; line++) {
        cb_area row = cb_area_inset(cb_cut_top(rows, CB_ROW + 2), -2, 2);
        for (int i = 3 * line; i < 3 * line + 3; i++) {
            cb_area cell = cb_area_inset(cb_cut_left(&row, row.width / (3 - i % 3)), 2, 0);
            cb_button_def look = {
                .label = views[i].label, .tip = views[i].tip, .on = state->show == (cb_view)i};
            state->show = cb_ui_button(ui, cell, look) ? (cb_view)i : state->show;
        }
    }
}

static void point_row(cb_ui *ui, cb_area *rows, const char *label, cb_vec3 p) {
    cb_number_row(ui, rows, label, (double[]){p.x, p.y, p.z}, 3);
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
    cb_number_row(ui, rows, "clip", (double[]){at.clip.x, at.clip.y, at.clip.z, at.clip.w}, 4);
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
        cb_number_row(ui, rows, forms[i].name, forms[i].values, forms[i].count);
    }
    position_rows(ui, editor, rows, links[count - 1].world);
    cb_heading(ui, rows, "Matrix chain");
    for (int i = 0; i < count; i++) {
        char title[300];
        snprintf(title, sizeof title, "%s%s", i > 0 ? "× " : "", cb_link_name(links[i].node));
        cb_matrix_rows(ui, rows, title, CB_COLOR_BRIGHT,
                       cb_mat4_mul(links[i].node->transform, cb_joint_pose_matrix(&links[i].pose)));
    }
    cb_matrix_rows(ui, rows, "= joint to world", CB_COLOR_BRIGHT, links[count - 1].world);
}

static void show_controls(cb_picture_lesson *state, cb_lesson *lesson) {
    cb_ui *ui = lesson->panel.ui;
    cb_area rows = cb_column_begin(lesson);
    view_buttons(state, ui, &rows);
    cb_sample_buttons(lesson, &rows);
    cb_cut_top(&rows, 4);
    cb_toggle_row(ui, &rows, "Magnifier", "Point at an edge to see the samples inside its pixels",
                  &state->magnifies);
    cb_toggle_row(ui, &rows, "Joint axes", "Each joint's own X, Y and Z", &state->axes);
    cb_toggle_row(ui, &rows, "Vanishing points",
                  "Where lines along the selected joint's axes, or the world's, meet",
                  &state->vanishing_points);
    if (lesson->panel.editor->joint == CB_NONE) {
        cb_note_row(
            ui, &rows,
            "Select a joint to see its rotation, its position in each space, and its matrices.");
    } else {
        joint_numbers(ui, lesson->panel.editor, &rows);
    }
    cb_column_end(lesson, rows);
}

static void paint_overlays(cb_picture_lesson *state, const cb_panel *panel, const cb_sight *sight,
                           int samples) {
    cb_canvas *canvas = &panel->ui->canvas;
    cb_area outer = canvas->clip;
    canvas->clip = cb_area_overlap(sight->area, outer);
    if (state->axes) {
        cb_paint_joint_axes(panel, sight);
    }
    if (state->vanishing_points) {
        cb_paint_vanishing_points(panel, sight);
    }
    if (state->magnifies) {
        cb_paint_magnifier(&state->magnifier, panel, sight, samples);
    }
    canvas->clip = outer;
}

void cb_show_picture_lesson(cb_picture_lesson *state, cb_picture *picture, cb_lesson *lesson) {
    cb_panel *panel = &lesson->panel;
    cb_notice(lesson, views[state->show].sentence);
    cb_ask(panel, cb_show_picture(picture, *panel, lesson->area, state->show, lesson->samples));
    if (panel->ui->canvas.image && picture->sight.aimed) {
        paint_overlays(state, panel, &picture->sight, lesson->samples);
    }
    show_controls(state, lesson);
}
