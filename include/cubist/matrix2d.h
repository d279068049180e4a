// 2D homogeneous transforms. Each function does in the plane what its namesake in matrix.h does
// in space. A homogeneous point or a line ax + by + c = 0 is a cb_vec3.
#ifndef CUBIST_MATRIX2D_H
#define CUBIST_MATRIX2D_H

#include <cubist/matrix.h>

CB_BEGIN_C

typedef struct cb_mat3 {
    double m[3][3]; // m[row][column]
} cb_mat3;

CB_API cb_mat3 cb_mat3_identity(void);
CB_API cb_mat3 cb_mat3_translate(cb_vec2 offset);
CB_API cb_mat3 cb_mat3_scale(cb_vec2 factors);
CB_API cb_mat3 cb_mat3_scale_along(cb_vec2 axis, double factor);
CB_API cb_mat3 cb_mat3_shear(double xy, double yx);
CB_API cb_mat3 cb_mat3_reflect(cb_vec2 normal);
CB_API cb_mat3 cb_mat3_rotate(double angle);
CB_API cb_mat3 cb_mat3_about(cb_mat3 m, cb_vec2 pivot);
CB_API cb_mat3 cb_mat3_from_basis(cb_vec2 x, cb_vec2 y, cb_vec2 origin);

CB_API cb_mat3 cb_mat3_mul(cb_mat3 a, cb_mat3 b);
CB_API cb_mat3 cb_mat3_transpose(cb_mat3 m);
CB_API double cb_mat3_determinant(cb_mat3 m);
CB_API bool cb_mat3_inverse(cb_mat3 m, cb_mat3 *inverse);
CB_API bool cb_mat3_inverse_transpose(cb_mat3 m, cb_mat3 *result);
CB_API bool cb_mat3_change_basis(cb_mat3 m, cb_mat3 basis, cb_mat3 *result);
CB_API cb_transform_kind cb_mat3_kind(cb_mat3 m, double tolerance);

CB_API cb_vec3 cb_mat3_apply(cb_mat3 m, cb_vec3 v);
CB_API cb_vec2 cb_mat3_apply_point(cb_mat3 m, cb_vec2 point);
CB_API cb_vec2 cb_mat3_apply_direction(cb_mat3 m, cb_vec2 direction);
CB_API cb_vec2 cb_mat3_apply_normal(cb_mat3 m, cb_vec2 normal);

// The same map acting on x and y in space, with z left alone. This opens the decompositions of
// decompose.h to 2D maps.
CB_API cb_mat4 cb_mat4_from_mat3(cb_mat3 m);

// The perspective map (homography) that takes each of four points to its partner.
// False when three points of either set are in line.
CB_API bool cb_mat3_perspective(const cb_vec2 from[4], const cb_vec2 to[4], cb_mat3 *result);

// An upright rectangle, by two opposite corners.
typedef struct cb_window {
    cb_vec2 from, to;
} cb_window;

// Takes each corner of `window` to the same corner of `viewport`, flipping an axis if they run
// opposite ways. False when the window has no area.
CB_API bool cb_mat3_window_to_viewport(cb_window window, cb_window viewport, cb_mat3 *result);

CB_END_C

#endif
