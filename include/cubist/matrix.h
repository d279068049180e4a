// 3D homogeneous transforms. Vectors are columns, so A·B applies B first.
// An axis or a normal may have any length; a zero one gives the identity.
#ifndef CUBIST_MATRIX_H
#define CUBIST_MATRIX_H

#include <cubist/export.h>
#include <cubist/vector.h>

#include <stdbool.h>

CB_BEGIN_C

typedef struct cb_mat4 {
    double m[4][4]; // m[row][column]
} cb_mat4;

// `xy` adds that much of y to x, and so on.
typedef struct cb_shear {
    double xy, xz, yx, yz, zx, zy;
} cb_shear;

CB_API cb_mat4 cb_mat4_identity(void);
CB_API cb_mat4 cb_mat4_translate(cb_vec3 offset);
CB_API cb_mat4 cb_mat4_scale(cb_vec3 factors);
CB_API cb_mat4 cb_mat4_scale_along(cb_vec3 axis, double factor);
CB_API cb_mat4 cb_mat4_shear(cb_shear shear);
CB_API cb_mat4 cb_mat4_reflect(cb_vec3 normal);
CB_API cb_mat4 cb_mat4_rotate(cb_vec3 axis, double angle);

// The same map acting about `pivot`: T(pivot)·m·T(-pivot).
CB_API cb_mat4 cb_mat4_about(cb_mat4 m, cb_vec3 pivot);

// From a frame's own coordinates to those its axes and origin are given in.
CB_API cb_mat4 cb_mat4_from_basis(cb_vec3 x, cb_vec3 y, cb_vec3 z, cb_vec3 origin);

// Columns 0 to 2 are the images of the axes, and column 3 is the image of the origin.
CB_API cb_vec3 cb_mat4_column(cb_mat4 m, int column);

CB_API cb_mat4 cb_mat4_mul(cb_mat4 a, cb_mat4 b);
CB_API cb_mat4 cb_mat4_transpose(cb_mat4 m);
CB_API double cb_mat4_determinant(cb_mat4 m);
CB_API bool cb_mat4_is_finite(cb_mat4 m);

// False, with `inverse` untouched, when the matrix is singular or not finite.
CB_API bool cb_mat4_inverse(cb_mat4 m, cb_mat4 *inverse);

// The matrix that carries planes (a, b, c, d) when `m` carries points. Fails as the inverse does.
CB_API bool cb_mat4_inverse_transpose(cb_mat4 m, cb_mat4 *result);

// The same map in the coordinates of `basis`: basis⁻¹·m·basis. Fails as the inverse does.
CB_API bool cb_mat4_change_basis(cb_mat4 m, cb_mat4 basis, cb_mat4 *result);

CB_API cb_vec4 cb_mat4_apply(cb_mat4 m, cb_vec4 v);
CB_API cb_vec3 cb_mat4_apply_point(cb_mat4 m, cb_vec3 point);         // divides by w
CB_API cb_vec3 cb_mat4_apply_direction(cb_mat4 m, cb_vec3 direction); // ignores the translation

// A surface's unit normal after an affine map: along the inverse transpose's image of `normal`.
// It is defined too when `m` flattens space into a plane.
CB_API cb_vec3 cb_mat4_apply_normal(cb_mat4 m, cb_vec3 normal);

// Each kind includes those above it.
typedef enum cb_transform_kind {
    CB_TRANSFORM_RIGID,      // keeps distances and handedness
    CB_TRANSFORM_ISOMETRIC,  // keeps distances
    CB_TRANSFORM_AFFINE,     // keeps parallel lines
    CB_TRANSFORM_PROJECTIVE, // keeps lines
} cb_transform_kind;

// The narrowest kind that fits within `tolerance`, for which 1e-9 suits computed matrices.
// Any multiple of a homogeneous matrix is the same map, and so of the same kind.
CB_API cb_transform_kind cb_mat4_kind(cb_mat4 m, double tolerance);

CB_END_C

#endif
