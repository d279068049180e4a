#include "poser/panels/pipeline/overlays.h"

#include "poser/panels/pipeline/lesson.h"

#include <math.h>
#include <stdlib.h>

void cb_paint_joint_axes(const cb_panel *panel, const cb_sight *sight) {
    const cb_editor *editor = panel->editor;
    int count = cb_editor_figure(editor) ? cb_editor_figure(editor)->model->joint_count : 0;
    cb_mat4 *joints = count > 0 ? calloc((size_t)count, sizeof *joints) : NULL;
    if (!joints) {
        return;
    }
    cb_scene_joint_matrices(editor->scene, editor->figure, editor->time, joints);
    for (int i = 0; i < count; i++) {
        cb_paint_axes(panel->ui, sight, joints[i], i == editor->joint ? 40 : 22, false);
    }
    free(joints);
}

// A point off the picture is marked at its edge, in the direction where it lies.
static void mark_point(cb_ui *ui, const cb_sight *sight, cb_vec2 at, int axis) {
    cb_area inside = cb_area_inset(sight->area, 16, 16);
    cb_cut_bottom(&inside, 24);
    cb_vec2 middle = cb_area_center(inside), out = {at.x - middle.x, at.y - middle.y};
    double beyond = fmax(
        1, fmax(fabs(out.x) * 2 / fmax(inside.width, 1), fabs(out.y) * 2 / fmax(inside.height, 1)));
    at = (cb_vec2){middle.x + out.x / beyond, middle.y + out.y / beyond};
    if (beyond > 1) {
        double reach = 17 / hypot(out.x, out.y);
        cb_vec2 d = {out.x * reach, out.y * reach};
        cb_vec2 arrow[] = {{at.x + d.x, at.y + d.y},
                           {at.x - d.y / 2, at.y + d.x / 2},
                           {at.x + d.y / 2, at.y - d.x / 2}};
        cb_paint_convex(&ui->canvas, arrow, 3, cb_axis_colors[axis]);
    }
    cb_paint_disc(&ui->canvas, at, 9, cb_axis_colors[axis]);
    cb_ui_text(ui, (cb_area){at.x - 9, at.y - 9, 18, 18}, (const char[]){(char)('X' + axis), 0},
               CB_TEXT_BOLD, CB_ALIGN_CENTER, CB_COLOR_WELL);
}

// Four parallel lines around the origin, each continued on the screen to where they meet.
static void paint_converging(cb_ui *ui, const cb_sight *sight, cb_mat4 frame, int axis) {
    const cb_frame_def *def = &sight->def;
    cb_viewport viewport = {0, 0, sight->pixels.width, sight->pixels.height, 0, 1};
    cb_vec3 origin = cb_mat4_column(frame, 3);
    cb_vec2 meeting, start;
    if (!cb_vanishing_point(cb_mat4_mul(def->projection, def->view), viewport,
                            cb_mat4_column(frame, axis), &meeting)) {
        return;
    }
    double size = viewport.height / 7 * cb_pixel_size(def, origin);
    for (int corner = 0; corner < 4; corner++) {
        cb_vec3 a = cb_vec3_scale(cb_vec3_normalize(cb_mat4_column(frame, (axis + 1) % 3)),
                                  corner & 1 ? size : -size);
        cb_vec3 b = cb_vec3_scale(cb_vec3_normalize(cb_mat4_column(frame, (axis + 2) % 3)),
                                  corner & 2 ? size : -size);
        if (cb_to_pixels(def, cb_vec3_add(origin, cb_vec3_add(a, b)), &start)) {
            double share = fmin(1, (viewport.width + viewport.height) /
                                       hypot(meeting.x - start.x, meeting.y - start.y));
            cb_vec2 end = {start.x + (meeting.x - start.x) * share,
                           start.y + (meeting.y - start.y) * share};
            cb_paint_line(&ui->canvas, cb_sight_point(sight, start), cb_sight_point(sight, end),
                          1.25, cb_axis_colors[axis]);
        }
    }
    mark_point(ui, sight, cb_sight_point(sight, meeting), axis);
}

void cb_paint_vanishing_points(const cb_panel *panel, const cb_sight *sight) {
    const cb_editor *editor = panel->editor;
    cb_vec3 target = cb_scene_camera_at(editor->scene, (cb_shot){.time = editor->time}).target;
    cb_mat4 frame =
        editor->joint == CB_NONE ? cb_mat4_translate(target) : cb_selected_joint_matrix(editor);
    for (int axis = 0; axis < 3; axis++) {
        paint_converging(panel->ui, sight, frame, axis);
    }
}
