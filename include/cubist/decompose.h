// Reading a matrix as simple parts. All of these work on singular and mirroring matrices too.
#ifndef CUBIST_DECOMPOSE_H
#define CUBIST_DECOMPOSE_H

#include <cubist/rotation.h>

CB_BEGIN_C

// The linear part is u·scale(sigma)·vᵀ: turn, scale along the axes, turn. Both u and v are
// rotations, so a mirror shows as a negative sigma.z. sigma.x >= sigma.y >= |sigma.z|.
typedef struct cb_svd {
    cb_mat4 u;
    cb_vec3 sigma;
    cb_mat4 v;
} cb_svd;

// The linear part is rotation·stretch, with the nearest rotation and a symmetric stretch.
typedef struct cb_polar {
    cb_mat4 rotation, stretch;
} cb_polar;

// The matrix is T(translation)·rotation·stretch.
typedef struct cb_affine_parts {
    cb_vec3 translation;
    cb_quat rotation;
    cb_mat4 stretch;
} cb_affine_parts;

// These two read the upper left 3×3, which should be finite.
CB_API cb_svd cb_mat4_svd(cb_mat4 m);
CB_API cb_polar cb_mat4_polar(cb_mat4 m);

// False when the matrix is projective or not finite.
CB_API bool cb_mat4_decompose(cb_mat4 m, cb_affine_parts *parts);
CB_API cb_mat4 cb_mat4_compose(cb_affine_parts parts);

CB_END_C

#endif
