// Quaternion algebra, and the conversions to and from matrices.
#include <cubist/rotation.h>

#include "math/elementary.h"
#include "math/unit.h"

#include <float.h>
#include <math.h>

static cb_quat from_parts(cb_vec3 vector, double w) {
    return (cb_quat){vector.x, vector.y, vector.z, w};
}

static cb_vec3 vector_part(cb_quat q) {
    return (cb_vec3){q.x, q.y, q.z};
}

static cb_quat mix(cb_quat a, double of_a, cb_quat b, double of_b) {
    return (cb_quat){a.x * of_a + b.x * of_b, a.y * of_a + b.y * of_b, a.z * of_a + b.z * of_b,
                     a.w * of_a + b.w * of_b};
}

cb_quat cb_quat_identity(void) {
    return (cb_quat){0, 0, 0, 1};
}

cb_quat cb_quat_mul(cb_quat a, cb_quat b) {
    return (cb_quat){
        a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
        a.w * b.y + a.y * b.w + a.z * b.x - a.x * b.z,
        a.w * b.z + a.z * b.w + a.x * b.y - a.y * b.x,
        a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
    };
}

cb_quat cb_quat_conjugate(cb_quat q) {
    return (cb_quat){-q.x, -q.y, -q.z, q.w};
}

double cb_quat_dot(cb_quat a, cb_quat b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

cb_quat cb_quat_normalize(cb_quat q) {
    cb_vec4 unit = cb_vec4_normalize((cb_vec4){q.x, q.y, q.z, q.w});
    return cb_vec4_dot(unit, unit) > 0 ? (cb_quat){unit.x, unit.y, unit.z, unit.w}
                                       : cb_quat_identity();
}

cb_vec3 cb_quat_apply(cb_quat q, cb_vec3 v) {
    return cb_mat4_apply_direction(cb_mat4_from_quat(q), v);
}

double cb_quat_angle(cb_quat a, cb_quat b) {
    return cb_quat_to_axis_angle(cb_quat_mul(cb_quat_conjugate(a), b)).angle;
}

// The arc lies in the plane of `a` and the part of `b` at right angles to it. In that plane the
// path is a·cos(tθ) + across·sin(tθ), which needs no special case for a small θ.
cb_quat cb_quat_slerp(cb_quat a, cb_quat b, double t) {
    if (t == 0 || t == 1) {
        return t == 0 ? a : b;
    }
    double cosine = cb_quat_dot(a, b);
    cb_quat across = mix(b, cosine < 0 ? -1 : 1, a, -fabs(cosine));
    double sine = sqrt(cb_quat_dot(across, across));
    if (sine <= 4 * DBL_EPSILON) {
        return a;
    }
    cb_sin_cos part = cb_sincos(t * cb_atan2(sine, fabs(cosine)));
    return mix(a, part.cos, across, part.sin / sine);
}

// from × (from + to) is from × to, but stays at right angles to `from` when the two nearly cancel.
cb_quat cb_quat_between(cb_vec3 from, cb_vec3 to) {
    from = cb_vec3_normalize(from);
    to = cb_vec3_normalize(to);
    cb_vec3 axis = cb_vec3_cross(from, cb_vec3_add(from, to));
    if (cb_vec3_length(axis) <= 4 * DBL_EPSILON) {
        bool opposite = cb_vec3_dot(from, to) < 0;
        return opposite ? from_parts(cb_vec3_perpendicular(from), 0) : cb_quat_identity();
    }
    return cb_quat_from_axis_angle(axis, cb_vec3_angle(from, to));
}

// q·v·q⁻¹ written out. Dividing by |q|² allows any length, and makes right angles exact.
cb_mat4 cb_mat4_from_quat(cb_quat q) {
    double n = cb_quat_dot(q, q);
    if (!(n > 0x1p-100 && n < 0x1p100)) {
        q = cb_quat_normalize(q);
        n = cb_quat_dot(q, q);
    }
    double xx = q.x * q.x, yy = q.y * q.y, zz = q.z * q.z, ww = q.w * q.w;
    double xy = q.x * q.y, xz = q.x * q.z, yz = q.y * q.z;
    double wx = q.w * q.x, wy = q.w * q.y, wz = q.w * q.z;
    return (cb_mat4){{
        {((ww + xx) - (yy + zz)) / n, 2 * (xy - wz) / n, 2 * (xz + wy) / n, 0},
        {2 * (xy + wz) / n, ((ww + yy) - (xx + zz)) / n, 2 * (yz - wx) / n, 0},
        {2 * (xz - wy) / n, 2 * (yz + wx) / n, ((ww + zz) - (xx + yy)) / n, 0},
        {0, 0, 0, 1},
    }};
}

// Sums of the entries above give every product in 4·q·qᵀ. Each row of that is a multiple of q, and
// the one with the largest diagonal entry suffers the least cancellation.
cb_quat cb_mat4_to_quat(cb_mat4 m) {
    double xy = m.m[1][0] + m.m[0][1], xz = m.m[0][2] + m.m[2][0], yz = m.m[2][1] + m.m[1][2];
    double wx = m.m[2][1] - m.m[1][2], wy = m.m[0][2] - m.m[2][0], wz = m.m[1][0] - m.m[0][1];
    double a = m.m[0][0], b = m.m[1][1], c = m.m[2][2];
    const double products[4][4] = {
        {1 + a - b - c, xy, xz, wx},
        {xy, 1 - a + b - c, yz, wy},
        {xz, yz, 1 - a - b + c, wz},
        {wx, wy, wz, 1 + a + b + c},
    };
    int best = 3;
    for (int i = 0; i < 3; i++) {
        best = products[i][i] > products[best][best] ? i : best;
    }
    const double *row = products[best];
    double sign = row[3] < 0 ? -1 : 1;
    return cb_quat_normalize((cb_quat){sign * row[0], sign * row[1], sign * row[2], sign * row[3]});
}

cb_quat cb_quat_from_axis_angle(cb_vec3 axis, double angle) {
    cb_vec3 unit = cb_vec3_normalize(axis);
    cb_sin_cos half = cb_sincos(cb_vec3_is_zero(unit) ? 0 : angle / 2);
    return from_parts(cb_vec3_scale(unit, half.sin), half.cos);
}

// The arc tangent of both parts is accurate at 0° and 180°, where an arc cosine or sine is not.
cb_axis_angle cb_quat_to_axis_angle(cb_quat q) {
    cb_vec3 axis = cb_vec3_scale(vector_part(q), q.w < 0 ? -1 : 1);
    if (cb_vec3_is_zero(axis)) {
        return (cb_axis_angle){{1, 0, 0}, 0};
    }
    return (cb_axis_angle){cb_vec3_normalize(axis), 2 * cb_atan2(cb_vec3_length(axis), fabs(q.w))};
}

cb_axis_angle cb_mat4_to_axis_angle(cb_mat4 m) {
    return cb_quat_to_axis_angle(cb_mat4_to_quat(m));
}

cb_quat cb_quat_from_exp_map(cb_vec3 v) {
    return cb_quat_from_axis_angle(v, cb_vec3_length(v));
}

cb_mat4 cb_mat4_from_exp_map(cb_vec3 v) {
    return cb_mat4_rotate(v, cb_vec3_length(v));
}

cb_vec3 cb_quat_to_exp_map(cb_quat q) {
    cb_axis_angle turn = cb_quat_to_axis_angle(q);
    return cb_vec3_scale(turn.axis, turn.angle);
}

cb_vec3 cb_mat4_to_exp_map(cb_mat4 m) {
    return cb_quat_to_exp_map(cb_mat4_to_quat(m));
}
