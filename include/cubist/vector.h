// Vectors of two, three and four doubles. The functions are not inline, so that your compiler's
// floating-point flags cannot change their results.
#ifndef CUBIST_VECTOR_H
#define CUBIST_VECTOR_H

#include <cubist/export.h>

#include <stdbool.h>

CB_BEGIN_C

typedef struct cb_vec2 {
    double x, y;
} cb_vec2;

typedef struct cb_vec3 {
    double x, y, z;
} cb_vec3;

typedef struct cb_vec4 {
    double x, y, z, w;
} cb_vec4;

CB_API cb_vec3 cb_vec3_add(cb_vec3 a, cb_vec3 b);
CB_API cb_vec3 cb_vec3_sub(cb_vec3 a, cb_vec3 b);
CB_API cb_vec3 cb_vec3_scale(cb_vec3 v, double factor);
CB_API cb_vec3 cb_vec3_lerp(cb_vec3 a, cb_vec3 b, double t); // exactly a at 0, and b at 1
CB_API double cb_vec3_dot(cb_vec3 a, cb_vec3 b);
CB_API cb_vec3 cb_vec3_cross(cb_vec3 a, cb_vec3 b);
CB_API double cb_vec3_length(cb_vec3 v);
CB_API double cb_vec3_distance(cb_vec3 a, cb_vec3 b);
CB_API bool cb_vec3_is_finite(cb_vec3 v);

// Works at any magnitude. A zero or non-finite vector gives zero.
CB_API cb_vec3 cb_vec3_normalize(cb_vec3 v);

// From 0 to pi, and accurate at both ends.
CB_API double cb_vec3_angle(cb_vec3 a, cb_vec3 b);

// One of the unit vectors at right angles to `v`.
CB_API cb_vec3 cb_vec3_perpendicular(cb_vec3 v);

// Homogeneous coordinates: a point has w = 1. A direction has w = 0, so translations pass it by.
CB_API cb_vec4 cb_vec4_point(cb_vec3 point);
CB_API cb_vec4 cb_vec4_direction(cb_vec3 direction);

// The perspective divide: (x, y, z) / w.
CB_API cb_vec3 cb_vec4_divide(cb_vec4 v);
CB_API double cb_vec4_dot(cb_vec4 a, cb_vec4 b);

CB_END_C

#endif
