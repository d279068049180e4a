// Small helpers for points in space and the boxes around them.
#ifndef CB_MATH_SPACE_H
#define CB_MATH_SPACE_H

#include <cubist/vector.h>

#include <math.h>

static inline cb_vec3 cb_vec3_add_scaled(cb_vec3 to, cb_vec3 v, double factor) {
    return cb_vec3_add(to, cb_vec3_scale(v, factor));
}

typedef struct cb_bounds {
    cb_vec3 min, max;
} cb_bounds;

#define CB_EMPTY_BOUNDS \
    ((cb_bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline bool cb_bounds_is_empty(cb_bounds box) {
    return !(box.min.x <= box.max.x);
}

static inline cb_vec3 cb_bounds_middle(cb_bounds box) {
    return cb_vec3_lerp(box.min, box.max, 0.5);
}

static inline cb_bounds cb_bounds_with(cb_bounds box, cb_vec3 p) {
    return (cb_bounds){{fmin(box.min.x, p.x), fmin(box.min.y, p.y), fmin(box.min.z, p.z)},
                       {fmax(box.max.x, p.x), fmax(box.max.y, p.y), fmax(box.max.z, p.z)}};
}

// The three bits of `index` choose between min and max.
static inline cb_vec3 cb_bounds_corner(cb_bounds box, int index) {
    return (cb_vec3){index & 1 ? box.max.x : box.min.x, index & 2 ? box.max.y : box.min.y,
                     index & 4 ? box.max.z : box.min.z};
}

#endif
