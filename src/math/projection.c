#include <cubist/projection.h>

#include "base/fail.h"
#include "math/elementary.h"
#include "math/unit.h"

#include <math.h>

// Directions whose angle has a smaller sine than this are parallel, up to rounding.
static const double PARALLEL = 1e-12;

// The camera's axes are orthonormal, so the inverse of its placement is a transpose.
bool cb_look_at(cb_vec3 eye, cb_vec3 target, cb_vec3 up, cb_mat4 *view, cb_error *error) {
    cb_vec3 back = cb_vec3_sub(eye, target);
    if (!cb_vec3_is_finite(back) || !cb_vec3_is_finite(up)) {
        return cb_fail(error, CB_ERROR_INVALID, "eye, target and up must be finite");
    }
    if (cb_vec3_is_zero(back)) {
        return cb_fail(error, CB_ERROR_INVALID, "eye and target are the same point");
    }
    if (cb_vec3_is_zero(up)) {
        return cb_fail(error, CB_ERROR_INVALID, "up is zero");
    }
    back = cb_vec3_normalize(back);
    cb_vec3 right = cb_vec3_cross(cb_vec3_normalize(up), back);
    if (cb_vec3_length(right) < PARALLEL) {
        return cb_fail(error, CB_ERROR_INVALID, "up is parallel to the line from eye to target");
    }
    right = cb_vec3_normalize(right);
    cb_mat4 turn = cb_mat4_from_basis(right, cb_vec3_cross(back, right), back, (cb_vec3){0, 0, 0});
    *view = cb_mat4_mul(cb_mat4_transpose(turn), cb_mat4_translate(cb_vec3_scale(eye, -1)));
    return true;
}

static bool check_volume(cb_view_volume v, cb_error *error) {
    cb_vec3 size = {v.right - v.left, v.top - v.bottom, v.z_far - v.z_near};
    if (!cb_vec3_is_finite(size)) {
        return cb_fail(error, CB_ERROR_INVALID, "the view volume must be finite");
    }
    if (size.x == 0) {
        return cb_fail(error, CB_ERROR_INVALID, "left and right must differ");
    }
    if (size.y == 0) {
        return cb_fail(error, CB_ERROR_INVALID, "bottom and top must differ");
    }
    return size.z != 0 || cb_fail(error, CB_ERROR_INVALID, "near and far must differ");
}

static bool accept_projection(cb_mat4 m, cb_mat4 *projection, cb_error *error) {
    if (!cb_mat4_is_finite(m)) {
        return cb_fail(error, CB_ERROR_INVALID, "the view volume is too large or too small");
    }
    *projection = m;
    return true;
}

// Scales and shifts the box to -1..1, and flips z.
bool cb_orthographic_off_centre(cb_view_volume volume, cb_mat4 *projection, cb_error *error) {
    if (!check_volume(volume, error)) {
        return false;
    }
    double l = volume.left, r = volume.right, b = volume.bottom, t = volume.top;
    double n = volume.z_near, f = volume.z_far;
    cb_mat4 m = {{
        {2 / (r - l), 0, 0, (r + l) / (l - r)},
        {0, 2 / (t - b), 0, (t + b) / (b - t)},
        {0, 0, 2 / (n - f), (f + n) / (n - f)},
        {0, 0, 0, 1},
    }};
    return accept_projection(m, projection, error);
}

// The last row puts the distance, -z, in w. The third maps z = -n and z = -f to -w and w.
bool cb_perspective_off_centre(cb_view_volume volume, cb_mat4 *projection, cb_error *error) {
    double l = volume.left, r = volume.right, b = volume.bottom, t = volume.top;
    double n = volume.z_near, f = volume.z_far;
    if (!(n > 0)) {
        return cb_fail(error, CB_ERROR_INVALID, "near must be greater than 0");
    }
    if (!(f > n)) {
        return cb_fail(error, CB_ERROR_INVALID, "far must be greater than near");
    }
    if (!check_volume(volume, error)) {
        return false;
    }
    cb_mat4 m = {{
        {2 * n / (r - l), 0, (r + l) / (r - l), 0},
        {0, 2 * n / (t - b), (t + b) / (t - b), 0},
        {0, 0, (f + n) / (n - f), 2 * f * n / (n - f)},
        {0, 0, -1, 0},
    }};
    return accept_projection(m, projection, error);
}

static bool check_aspect(double aspect, cb_error *error) {
    return aspect > 0 || cb_fail(error, CB_ERROR_INVALID, "the aspect must be greater than 0");
}

static cb_view_volume centred(double top, double aspect, double z_near, double z_far) {
    return (cb_view_volume){-top * aspect, top * aspect, -top, top, z_near, z_far};
}

bool cb_perspective(double fov_y, double aspect, double z_near, double z_far, cb_mat4 *projection,
                    cb_error *error) {
    if (!(fov_y > 0 && fov_y < CB_PI)) {
        return cb_fail(error, CB_ERROR_INVALID, "fov_y must be between 0 and 180 degrees");
    }
    cb_view_volume volume = centred(z_near * cb_tan(fov_y / 2), aspect, z_near, z_far);
    return check_aspect(aspect, error) && cb_perspective_off_centre(volume, projection, error);
}

bool cb_orthographic(double height, double aspect, double z_near, double z_far, cb_mat4 *projection,
                     cb_error *error) {
    if (!(height > 0)) {
        return cb_fail(error, CB_ERROR_INVALID, "height must be greater than 0");
    }
    cb_view_volume volume = centred(height / 2, aspect, z_near, z_far);
    return check_aspect(aspect, error) && cb_orthographic_off_centre(volume, projection, error);
}

cb_mat4 cb_mat4_viewport(cb_viewport viewport) {
    double half_width = viewport.width / 2, half_height = viewport.height / 2;
    double half_depth = (viewport.depth_far - viewport.depth_near) / 2;
    return (cb_mat4){{
        {half_width, 0, 0, viewport.x + half_width},
        {0, -half_height, 0, viewport.y + half_height},
        {0, 0, half_depth, viewport.depth_near + half_depth},
        {0, 0, 0, 1},
    }};
}

static bool clip_to_screen(cb_vec4 clip, cb_viewport viewport, cb_vec3 *screen) {
    *screen = cb_mat4_apply_point(cb_mat4_viewport(viewport), cb_vec4_divide(clip));
    return cb_vec3_is_finite(*screen);
}

bool cb_project(cb_mat4 to_clip, cb_viewport viewport, cb_vec3 point, cb_vec3 *screen) {
    cb_vec4 clip = cb_mat4_apply(to_clip, cb_vec4_point(point));
    return clip.w > 0 && clip_to_screen(clip, viewport, screen);
}

bool cb_unproject(cb_mat4 to_clip, cb_viewport viewport, cb_vec3 screen, cb_vec3 *point) {
    cb_mat4 from_screen, from_clip;
    if (!cb_mat4_inverse(cb_mat4_viewport(viewport), &from_screen) ||
        !cb_mat4_inverse(to_clip, &from_clip)) {
        return false;
    }
    *point = cb_mat4_apply_point(from_clip, cb_mat4_apply_point(from_screen, screen));
    return cb_vec3_is_finite(*point);
}

// A direction is a point at infinity, and projects like any other point.
bool cb_vanishing_point(cb_mat4 to_clip, cb_viewport viewport, cb_vec3 direction, cb_vec2 *screen) {
    cb_vec4 clip = cb_mat4_apply(to_clip, cb_vec4_direction(direction));
    cb_vec3 point;
    if (!(fabs(clip.w) > PARALLEL * (fabs(clip.x) + fabs(clip.y))) ||
        !clip_to_screen(clip, viewport, &point)) {
        return false;
    }
    *screen = (cb_vec2){point.x, point.y};
    return true;
}
