#include <cubist/vector.h>

#include "math/elementary.h"
#include "math/unit.h"

#include <math.h>

cb_vec3 cb_vec3_add(cb_vec3 a, cb_vec3 b) {
    return (cb_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

cb_vec3 cb_vec3_sub(cb_vec3 a, cb_vec3 b) {
    return (cb_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

cb_vec3 cb_vec3_scale(cb_vec3 v, double factor) {
    return (cb_vec3){v.x * factor, v.y * factor, v.z * factor};
}

cb_vec3 cb_vec3_lerp(cb_vec3 a, cb_vec3 b, double t) {
    return t == 1 ? b : cb_vec3_add(a, cb_vec3_scale(cb_vec3_sub(b, a), t));
}

double cb_vec3_dot(cb_vec3 a, cb_vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

cb_vec3 cb_vec3_cross(cb_vec3 a, cb_vec3 b) {
    return (cb_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

double cb_vec3_distance(cb_vec3 a, cb_vec3 b) {
    return cb_vec3_length(cb_vec3_sub(a, b));
}

bool cb_vec3_is_finite(cb_vec3 v) {
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

cb_vec3 cb_vec3_normalize(cb_vec3 v) {
    cb_vec4 unit = cb_vec4_normalize(cb_vec4_direction(v));
    return (cb_vec3){unit.x, unit.y, unit.z};
}

// The arc cosine of the dot product would lose half its digits near 0 and pi.
double cb_vec3_angle(cb_vec3 a, cb_vec3 b) {
    a = cb_vec3_normalize(a);
    b = cb_vec3_normalize(b);
    return cb_atan2(cb_vec3_length(cb_vec3_cross(a, b)), cb_vec3_dot(a, b));
}

// A quarter turn of v's shadow on a coordinate plane, where that shadow is long.
cb_vec3 cb_vec3_perpendicular(cb_vec3 v) {
    cb_vec3 turned = fabs(v.x) > fabs(v.z) ? (cb_vec3){-v.y, v.x, 0} : (cb_vec3){0, -v.z, v.y};
    turned = cb_vec3_normalize(turned);
    return cb_vec3_is_zero(turned) ? (cb_vec3){1, 0, 0} : turned;
}

cb_vec4 cb_vec4_point(cb_vec3 point) {
    return (cb_vec4){point.x, point.y, point.z, 1};
}

cb_vec4 cb_vec4_direction(cb_vec3 direction) {
    return (cb_vec4){direction.x, direction.y, direction.z, 0};
}

cb_vec3 cb_vec4_divide(cb_vec4 v) {
    return (cb_vec3){v.x / v.w, v.y / v.w, v.z / v.w};
}

double cb_vec4_dot(cb_vec4 a, cb_vec4 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

// Scales v, exactly, so that its square is far from both ends of the range. Returns the factor.
static double make_safe_to_square(cb_vec4 *v) {
    double square = cb_vec4_dot(*v, *v);
    if (square > 0x1p-800 && square < 0x1p800) {
        return 1;
    }
    double factor = square < 1 ? 0x1p600 : 0x1p-600;
    *v = (cb_vec4){v->x * factor, v->y * factor, v->z * factor, v->w * factor};
    return factor;
}

double cb_vec3_length(cb_vec3 v) {
    cb_vec4 safe = cb_vec4_direction(v);
    double factor = make_safe_to_square(&safe);
    return sqrt(cb_vec4_dot(safe, safe)) / factor;
}

cb_vec4 cb_vec4_normalize(cb_vec4 v) {
    make_safe_to_square(&v);
    double length = sqrt(cb_vec4_dot(v, v));
    if (length == 0 || !isfinite(length)) {
        return (cb_vec4){0, 0, 0, 0};
    }
    return (cb_vec4){v.x / length, v.y / length, v.z / length, v.w / length};
}
