// The rings are a gimbal: for Rz·Ry·Rx, the z ring is fixed in the parent, the y ring turns with z,
// and the x ring with both. So each changes one angle and no other.
#include "poser/edit/rings.h"

#include "math/space.h"
#include "poser/edit/placement.h"
#include "poser/edit/posing.h"
#include "poser/edit/position.h"

#include <math.h>

bool cb_to_pixels(const cb_frame_def *view, cb_vec3 world, cb_vec2 *pixel) {
    cb_mat4 identity = cb_mat4_identity();
    cb_spaces spaces = cb_point_in_spaces(view, &identity, world);
    *pixel = (cb_vec2){spaces.screen.x, spaces.screen.y};
    return spaces.in_front && fabs(pixel->x) + fabs(pixel->y) < 1e7;
}

cb_mat4 cb_selected_joint_matrix(const cb_editor *editor) {
    return cb_scene_joint_world(editor->scene, editor->figure, editor->joint, editor->time);
}

double cb_pixel_size(const cb_frame_def *view, cb_vec3 point) {
    cb_vec4 clip = cb_mat4_apply(cb_mat4_mul(view->projection, view->view), cb_vec4_point(point));
    return fmax(0, 2 * clip.w / fabs(view->projection.m[1][1] * view->viewport.height));
}

static const cb_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

// `frame` is turned by `angles` already.
static void find_gimbal(cb_mat4 frame, cb_vec3 angles, cb_joint_limits limits,
                        const cb_frame_def *view, double pixels, cb_ring rings[3]) {
    cb_vec3 centre = cb_mat4_column(frame, 3);
    double radius = pixels * cb_pixel_size(view, centre),
           mirror = cb_mat4_determinant(frame) < 0 ? -1 : 1;
    for (int i = 0; i < 3; i++) {
        cb_vec3 axis = cb_vec3_scale(cb_vec3_normalize(cb_mat4_column(frame, i)), mirror);
        bool free = cb_vec3_dot(cb_vec3_sub(limits.max, limits.min), axes[i]) > 0;
        rings[i] = (cb_ring){free && radius > 0 && cb_vec3_length(axis) > 0, centre, axis,
                             cb_vec3_perpendicular(axis), radius};
        frame =
            cb_mat4_mul(frame, cb_mat4_rotate(axes[i], -cb_radians(cb_vec3_dot(angles, axes[i]))));
    }
}

void cb_find_rings(const cb_editor *editor, const cb_frame_def *view, double pixels,
                   cb_ring rings[3]) {
    rings[0] = rings[1] = rings[2] = (cb_ring){.exists = false};
    if (editor->joint != CB_NONE) {
        find_gimbal(cb_selected_joint_matrix(editor), cb_editor_angles(editor, editor->joint),
                    cb_editor_limits(editor, editor->joint), view, pixels, rings);
    }
}

static cb_mat4 figure_origin(const cb_editor *editor) {
    return cb_mat4_mul(cb_figure_surroundings(editor),
                       cb_mat4_translate(cb_editor_position(editor)));
}

void cb_find_figure_rings(const cb_editor *editor, const cb_frame_def *view, double pixels,
                          cb_ring rings[3]) {
    cb_vec3 angles = cb_placement_of(cb_editor_node(editor)).degrees;
    cb_mat4 frame = figure_origin(editor);
    for (int i = 2; i >= 0; i--) {
        frame =
            cb_mat4_mul(frame, cb_mat4_rotate(axes[i], cb_radians(cb_vec3_dot(angles, axes[i]))));
    }
    find_gimbal(frame, angles, (cb_joint_limits){.max = {1, 1, 1}}, view, pixels, rings);
}

cb_vec3 cb_ring_point(const cb_ring *ring, double degrees) {
    cb_vec3 outwards =
        cb_quat_apply(cb_quat_from_axis_angle(ring->axis, cb_radians(degrees)), ring->across);
    return cb_vec3_add_scaled(ring->centre, outwards, ring->radius);
}

// The near half of a ring wins where it lies over the far half.
int cb_ring_at(const cb_ring rings[3], const cb_frame_def *view, cb_vec2 at, double reach,
               double *degrees) {
    int found = CB_NONE;
    double least = INFINITY;
    for (int axis = 0; axis < 3; axis++) {
        for (int angle = 0; rings[axis].exists && angle < 360; angle += 3) {
            cb_vec3 point = cb_ring_point(&rings[axis], angle);
            cb_vec2 pixel;
            double distance = cb_to_pixels(view, point, &pixel)
                                  ? hypot(pixel.x - at.x, pixel.y - at.y)
                                  : INFINITY;
            double nearness =
                cb_mat4_apply_direction(view->view, cb_vec3_sub(point, rings[axis].centre)).z /
                rings[axis].radius;
            double rank = distance - nearness * reach / 2;
            if (distance < reach && rank < least) {
                least = rank;
                found = axis;
                *degrees = angle;
            }
        }
    }
    return found;
}

void cb_find_arrows(const cb_editor *editor, const cb_frame_def *view, double pixels,
                    cb_arrow arrows[3]) {
    cb_mat4 frame = figure_origin(editor);
    cb_vec3 from = cb_mat4_column(frame, 3);
    for (int i = 0; i < 3; i++) {
        cb_vec3 unit = cb_mat4_column(frame, i);
        cb_vec3 to =
            cb_vec3_add_scaled(from, cb_vec3_normalize(unit), pixels * cb_pixel_size(view, from));
        cb_vec2 a, b;
        bool shows = cb_to_pixels(view, from, &a) && cb_to_pixels(view, to, &b) &&
                     hypot(b.x - a.x, b.y - a.y) > pixels / 5;
        arrows[i] = (cb_arrow){shows, from, to, unit};
    }
}

int cb_arrow_at(const cb_arrow arrows[3], const cb_frame_def *view, cb_vec2 at, double reach) {
    int found = CB_NONE;
    for (int axis = 0; axis < 3; axis++) {
        for (int step = 6; arrows[axis].exists && step <= 30; step++) {
            cb_vec2 pixel;
            cb_to_pixels(view, cb_vec3_lerp(arrows[axis].from, arrows[axis].to, step / 30.0),
                         &pixel);
            double distance = hypot(pixel.x - at.x, pixel.y - at.y);
            found = distance < reach ? axis : found;
            reach = fmin(reach, distance);
        }
    }
    return found;
}

// The normal of the plane that holds the line of sight, and is as square to the arrow as can be.
double cb_arrow_units(const cb_arrow *arrow, const cb_frame_def *view, cb_vec2 at) {
    cb_ray ray;
    if (!cb_ray_through(view, at, &ray)) {
        return NAN;
    }
    cb_vec3 normal = cb_vec3_cross(ray.direction, cb_vec3_cross(arrow->unit, ray.direction));
    return cb_vec3_dot(cb_vec3_sub(ray.origin, arrow->from), normal) /
           cb_vec3_dot(arrow->unit, normal);
}
