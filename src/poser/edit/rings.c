// The rings are a gimbal: for Rz·Ry·Rx, the z ring is fixed in the parent, the y ring turns with z,
// and the x ring with both. So each changes one angle and no other.
#include "poser/edit/rings.h"

#include "math/space.h"
#include "poser/edit/posing.h"

#include <math.h>

bool cb_to_pixels(const cb_frame_def *view, cb_vec3 world, cb_vec2 *pixel) {
    cb_mat4 identity = cb_mat4_identity();
    cb_spaces spaces = cb_point_in_spaces(view, &identity, world);
    *pixel = (cb_vec2){spaces.screen.x, spaces.screen.y};
    return spaces.in_front && fabs(pixel->x) + fabs(pixel->y) < 1e7;
}

cb_mat4 cb_selected_joint_matrix(const cb_editor *editor) {
    cb_link links[CB_MAX_NESTING];
    return links[cb_scene_joint_chain(editor->scene, editor->figure, editor->joint, editor->time,
                                      links) -
                 1]
        .world;
}

double cb_pixel_size(const cb_frame_def *view, cb_vec3 point) {
    cb_vec4 clip = cb_mat4_apply(cb_mat4_mul(view->projection, view->view), cb_vec4_point(point));
    return fmax(0, 2 * clip.w / fabs(view->projection.m[1][1] * view->viewport.height));
}

void cb_find_rings(const cb_editor *editor, const cb_frame_def *view, double pixels,
                   cb_ring rings[3]) {
    static const cb_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    rings[0] = rings[1] = rings[2] = (cb_ring){.exists = false};
    if (editor->joint == CB_NONE) {
        return;
    }
    cb_mat4 frame = cb_selected_joint_matrix(editor);
    cb_vec3 angles = cb_editor_angles(editor, editor->joint), centre = cb_mat4_column(frame, 3);
    cb_joint_limits limits = cb_editor_limits(editor, editor->joint);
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
