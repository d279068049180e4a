// 3D homogeneous transforms. Vectors are columns, so A·B applies B first.
#ifndef CUBIST_MATRIX_H
#define CUBIST_MATRIX_H

#include <cubist/export.h>
#include <cubist/vector.h>

#include <stdbool.h>

CB_BEGIN_C

typedef struct cb_mat4 {
    double m[4][4]; // m[row][column]
} cb_mat4;

CB_API cb_mat4 cb_mat4_identity(void);
CB_API cb_mat4 cb_mat4_translate(cb_vec3 offset);
CB_API cb_mat4 cb_mat4_mul(cb_mat4 a, cb_mat4 b);
CB_API cb_vec4 cb_mat4_apply(cb_mat4 m, cb_vec4 v);

// False, with `inverse` untouched, when the matrix is singular or not finite.
CB_API bool cb_mat4_inverse(cb_mat4 m, cb_mat4 *inverse);

CB_END_C

#endif
