// From the world to the screen and back. A camera looks down its own -Z, and clip space is
// OpenGL's: the visible volume is -w..w on all three axes.
#ifndef CUBIST_PROJECTION_H
#define CUBIST_PROJECTION_H

#include <cubist/error.h>
#include <cubist/matrix.h>

CB_BEGIN_C

// The view matrix, from world to camera. Fails when the eye is at the target, or `up` is zero or
// along the line of sight.
CB_API bool cb_look_at(cb_vec3 eye, cb_vec3 target, cb_vec3 up, cb_mat4 *view, cb_error *error);

// The sides of a view volume on its near plane, and the distances to its two ends.
typedef struct cb_view_volume {
    double left, right, bottom, top, z_near, z_far;
} cb_view_volume;

// Projection matrices, from camera to clip space. `aspect` is width / height. Each fails, with the
// cause, when the volume is flat or not finite, or a perspective one reaches the eye.
CB_API bool cb_perspective(double fov_y, double aspect, double z_near, double z_far,
                           cb_mat4 *projection, cb_error *error);
CB_API bool cb_orthographic(double height, double aspect, double z_near, double z_far,
                            cb_mat4 *projection, cb_error *error);

// As glFrustum and glOrtho.
CB_API bool cb_perspective_off_centre(cb_view_volume volume, cb_mat4 *projection, cb_error *error);
CB_API bool cb_orthographic_off_centre(cb_view_volume volume, cb_mat4 *projection, cb_error *error);

// Pixels from the top left, and the depths that the near and far planes map to (usually 0 and 1).
typedef struct cb_viewport {
    double x, y, width, height, depth_near, depth_far;
} cb_viewport;

// From normalized coordinates to the screen: (-1, 1) goes to (x, y), the top left corner.
CB_API cb_mat4 cb_mat4_viewport(cb_viewport viewport);

// In these three, `to_clip` is projection·view, or projection·view·model.

// A point's pixel position and depth. False when it is level with the eye or behind it.
CB_API bool cb_project(cb_mat4 to_clip, cb_viewport viewport, cb_vec3 point, cb_vec3 *screen);

// The point at a pixel position and depth. False when there is no such point.
CB_API bool cb_unproject(cb_mat4 to_clip, cb_viewport viewport, cb_vec3 screen, cb_vec3 *point);

// Where all lines along `direction` meet on the screen. False when they stay parallel.
CB_API bool cb_vanishing_point(cb_mat4 to_clip, cb_viewport viewport, cb_vec3 direction,
                               cb_vec2 *screen);

CB_END_C

#endif
