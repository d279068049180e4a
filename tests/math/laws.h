// Seeded inputs for the algebraic laws, and assertions on vectors and matrices.
#ifndef CB_TESTS_MATH_LAWS_H
#define CB_TESTS_MATH_LAWS_H

#include "support/testing.h"

#include <cubist/decompose.h>
#include <cubist/matrix2d.h>

#define FOR_SEEDS(seed) for (uint64_t trial = 0, (seed) = 1; trial < 2000; trial++)

#define assert_vec2(a, b, tolerance) check_vec2(a, b, tolerance, __FILE__, __LINE__)
#define assert_vec3(a, b, tolerance) check_vec3(a, b, tolerance, __FILE__, __LINE__)
#define assert_mat3(a, b, tolerance) \
    assert_mat4(cb_mat4_from_mat3(a), cb_mat4_from_mat3(b), tolerance)
#define assert_mat4(a, b, tolerance) check_mat4(a, b, tolerance, __FILE__, __LINE__)
#define assert_same_rotation(a, b, tolerance) \
    assert_mat4(cb_mat4_from_quat(a), cb_mat4_from_quat(b), tolerance)

extern const cb_vec3 X_AXIS, Y_AXIS, Z_AXIS, ORIGIN;

cb_vec2 vec2(double x, double y);
cb_vec3 vec3(double x, double y, double z);
cb_mat4 mul3(cb_mat4 a, cb_mat4 b, cb_mat4 c);
cb_mat4 inverse_of(cb_mat4 m);

void check_vec2(cb_vec2 actual, cb_vec2 expected, double tolerance, const char *file, int line);
void check_vec3(cb_vec3 actual, cb_vec3 expected, double tolerance, const char *file, int line);
void check_mat4(cb_mat4 actual, cb_mat4 expected, double tolerance, const char *file, int line);

cb_vec2 random_vec2(uint64_t *seed);
cb_vec3 random_vec3(uint64_t *seed);
cb_vec3 random_unit(uint64_t *seed);
cb_quat random_rotation(uint64_t *seed);

// Well conditioned, and a mirror half of the time.
cb_mat4 random_affine(uint64_t *seed);
cb_mat4 random_projective(uint64_t *seed);

#endif
