// What is drawn over the picture: rotation rings, joint axes and vanishing points.
#include "poser/app/app.h"

#include "math/space.h"

#include <math.h>
#include <stdlib.h>

static cb_vec2 to_window(const cb_app *app, cb_vec2 pixel) {
    double scale = app->ui.canvas.scale;
    return (cb_vec2){(pixel.x + app->view.pixels.x) / scale,
                     (pixel.y + app->view.pixels.y) / scale};
}

static void paint_segment(cb_app *app, cb_vec3 from, cb_vec3 to, double width, cb_color color) {
    cb_vec2 a, b;
    if (cb_to_pixels(&app->view.def, from, &a) && cb_to_pixels(&app->view.def, to, &b)) {
        cb_paint_line(&app->ui.canvas, to_window(app, a), to_window(app, b), width, color);
    }
}

// The far half of each ring is thinner, and the near halves go over it.
void cb_paint_rings(cb_app *app, const cb_ring rings[3], int lit) {
    enum { STEP = 6 };
    for (int pass = 0; pass < 9; pass++) {
        int axis = pass % 3, layer = pass / 3;
        const cb_ring *ring = &rings[axis];
        for (int angle = 0; ring->exists && angle < 360; angle += STEP) {
            cb_vec3 from = cb_ring_point(ring, angle), to = cb_ring_point(ring, angle + STEP);
            bool near =
                cb_mat4_apply_direction(app->view.def.view, cb_vec3_sub(from, ring->centre)).z >
                -0.05 * ring->radius;
            double width = (near ? 2.5 : 1.25) + (axis == lit ? 2 : 0);
            if (near == (layer > 0)) {
                paint_segment(app, from, to, width + (layer == 1 ? 1.5 : 0),
                              layer == 1 ? (cb_color){20, 22, 28, 110} : cb_axis_colors[axis]);
            }
        }
    }
}

static void paint_axes(cb_app *app) {
    const cb_editor *editor = &app->editor;
    int count = cb_editor_figure(editor)->model->joint_count;
    cb_mat4 *joints = calloc((size_t)count + 1, sizeof *joints);
    if (!joints) {
        return;
    }
    cb_scene_joint_matrices(editor->scene, editor->figure, editor->time, joints);
    for (int i = 0; i < count * 3; i++) {
        cb_vec3 origin = cb_mat4_column(joints[i / 3], 3),
                axis = cb_vec3_normalize(cb_mat4_column(joints[i / 3], i % 3));
        double length = (i / 3 == editor->joint ? 40 : 22) * app->ui.canvas.scale *
                        cb_pixel_size(&app->view.def, origin);
        cb_vec3 tip = cb_vec3_add_scaled(origin, axis, length);
        paint_segment(app, origin, tip, 4, (cb_color){20, 22, 28, 140});
        paint_segment(app, origin, tip, 2, cb_axis_colors[i % 3]);
    }
    free(joints);
}

// A point off the picture is marked at its edge, in the direction where it lies.
static void mark_point(cb_app *app, cb_vec2 at, int axis) {
    cb_area inside = cb_area_inset(app->view.area, 16, 16);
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
        cb_paint_convex(&app->ui.canvas, arrow, 3, cb_axis_colors[axis]);
    }
    cb_paint_disc(&app->ui.canvas, at, 9, cb_axis_colors[axis]);
    cb_ui_text(&app->ui, (cb_area){at.x - 9, at.y - 9, 18, 18},
               (const char[]){(char)('X' + axis), 0}, CB_TEXT_BOLD, CB_ALIGN_CENTER, CB_COLOR_WELL);
}

// Four parallel lines around the origin, each continued on the screen to where they meet.
static void paint_converging(cb_app *app, cb_mat4 frame, int axis) {
    const cb_frame_def *def = &app->view.def;
    cb_viewport viewport = {0, 0, app->view.pixels.width, app->view.pixels.height, 0, 1};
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
            cb_paint_line(&app->ui.canvas, to_window(app, start), to_window(app, end), 1.25,
                          cb_axis_colors[axis]);
        }
    }
    mark_point(app, to_window(app, meeting), axis);
}

// The vanishing points are those of the selected joint's axes, or else the world's.
void cb_paint_lessons(cb_app *app) {
    const cb_editor *editor = &app->editor;
    if (app->axes && cb_editor_figure(editor)) {
        paint_axes(app);
    }
    for (int axis = 0; app->vanishing_points && axis < 3; axis++) {
        cb_vec3 target = cb_scene_camera_at(editor->scene, (cb_shot){.time = editor->time}).target;
        paint_converging(app,
                         editor->joint == CB_NONE ? cb_mat4_translate(target)
                                                  : cb_selected_joint_matrix(editor),
                         axis);
    }
}
