// Building the basic 3D transforms.
#include <cubist/matrix.h>

#include "math/elementary.h"
#include "math/unit.h"

cb_mat4 cb_mat4_identity(void) {
    return cb_mat4_scale((cb_vec3){1, 1, 1});
}

cb_mat4 cb_mat4_translate(cb_vec3 offset) {
    return (cb_mat4){{
        {1, 0, 0, offset.x},
        {0, 1, 0, offset.y},
        {0, 0, 1, offset.z},
        {0, 0, 0, 1},
    }};
}

cb_mat4 cb_mat4_scale(cb_vec3 factors) {
    return (cb_mat4){{
        {factors.x, 0, 0, 0},
        {0, factors.y, 0, 0},
        {0, 0, factors.z, 0},
        {0, 0, 0, 1},
    }};
}

cb_mat4 cb_mat4_shear(cb_shear shear) {
    return (cb_mat4){{
        {1, shear.xy, shear.xz, 0},
        {shear.yx, 1, shear.yz, 0},
        {shear.zx, shear.zy, 1, 0},
        {0, 0, 0, 1},
    }};
}

// n·nᵀ keeps the part of a vector along the unit vector n, and I - n·nᵀ the part across it.
static cb_mat4 scale_along_and_across(cb_vec3 unit, double along, double across) {
    const double n[3] = {unit.x, unit.y, unit.z};
    cb_mat4 result = cb_mat4_identity();
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            double outer = n[i] * n[j];
            result.m[i][j] = along * outer + across * (result.m[i][j] - outer);
        }
    }
    return result;
}

cb_mat4 cb_mat4_scale_along(cb_vec3 axis, double factor) {
    return scale_along_and_across(cb_vec3_normalize(axis), factor, 1);
}

cb_mat4 cb_mat4_reflect(cb_vec3 normal) {
    return cb_mat4_scale_along(normal, -1);
}

// Rodrigues: v keeps its part along n, and the part across becomes cos·across + sin·(n × v).
cb_mat4 cb_mat4_rotate(cb_vec3 axis, double angle) {
    cb_vec3 n = cb_vec3_normalize(axis);
    if (cb_vec3_is_zero(n)) {
        return cb_mat4_identity();
    }
    cb_sin_cos turn = cb_sincos(angle);
    cb_mat4 result = scale_along_and_across(n, 1, turn.cos);
    cb_vec3 cross = cb_vec3_scale(n, turn.sin);
    result.m[2][1] += cross.x;
    result.m[1][2] -= cross.x;
    result.m[0][2] += cross.y;
    result.m[2][0] -= cross.y;
    result.m[1][0] += cross.z;
    result.m[0][1] -= cross.z;
    return result;
}

cb_mat4 cb_mat4_about(cb_mat4 m, cb_vec3 pivot) {
    cb_mat4 to_origin = cb_mat4_translate(cb_vec3_scale(pivot, -1));
    return cb_mat4_mul(cb_mat4_translate(pivot), cb_mat4_mul(m, to_origin));
}
