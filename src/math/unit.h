// Unit vectors in four dimensions, which vectors and quaternions share.
#ifndef CB_MATH_UNIT_H
#define CB_MATH_UNIT_H

#include <cubist/vector.h>

// Nothing overflows or underflows on the way. A zero or non-finite vector has no direction, and
// gives zero.
cb_vec4 cb_vec4_normalize(cb_vec4 v);

static inline bool cb_vec3_is_zero(cb_vec3 v) {
    return v.x == 0 && v.y == 0 && v.z == 0;
}

#endif
