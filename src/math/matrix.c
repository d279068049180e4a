// Composing, applying and classifying 3D transforms.
#include <cubist/matrix.h>

#include "math/product.h"

#include <assert.h>
#include <math.h>

cb_mat4 cb_mat4_from_basis(cb_vec3 x, cb_vec3 y, cb_vec3 z, cb_vec3 origin) {
    return (cb_mat4){{
        {x.x, y.x, z.x, origin.x},
        {x.y, y.y, z.y, origin.y},
        {x.z, y.z, z.z, origin.z},
        {0, 0, 0, 1},
    }};
}

cb_vec3 cb_mat4_column(cb_mat4 m, int column) {
    assert(column >= 0 && column < 4);
    return (cb_vec3){m.m[0][column], m.m[1][column], m.m[2][column]};
}

cb_mat4 cb_mat4_mul(cb_mat4 a, cb_mat4 b) {
    cb_mat4 result;
    cb_product(&a, &b, &result);
    return result;
}

cb_mat4 cb_mat4_transpose(cb_mat4 m) {
    cb_mat4 result;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            result.m[i][j] = m.m[j][i];
        }
    }
    return result;
}

bool cb_mat4_is_finite(cb_mat4 m) {
    for (int i = 0; i < 16; i++) {
        if (!isfinite(m.m[i / 4][i % 4])) {
            return false;
        }
    }
    return true;
}

static double row_times(const double row[4], cb_vec4 v) {
    return row[0] * v.x + row[1] * v.y + row[2] * v.z + row[3] * v.w;
}

cb_vec4 cb_mat4_apply(cb_mat4 m, cb_vec4 v) {
    return (cb_vec4){row_times(m.m[0], v), row_times(m.m[1], v), row_times(m.m[2], v),
                     row_times(m.m[3], v)};
}

cb_vec3 cb_mat4_apply_point(cb_mat4 m, cb_vec3 point) {
    return cb_vec4_divide(cb_mat4_apply(m, cb_vec4_point(point)));
}

cb_vec3 cb_mat4_apply_direction(cb_mat4 m, cb_vec3 direction) {
    cb_vec4 image = cb_mat4_apply(m, cb_vec4_direction(direction));
    return (cb_vec3){image.x, image.y, image.z};
}

// For columns x, y and z, the inverse transpose has the columns y × z, z × x and x × y, over the
// determinant. Only the determinant's sign survives normalizing, so there is no need to divide.
cb_vec3 cb_mat4_apply_normal(cb_mat4 m, cb_vec3 normal) {
    cb_vec3 x = cb_mat4_column(m, 0), y = cb_mat4_column(m, 1), z = cb_mat4_column(m, 2);
    cb_mat4 cofactors = cb_mat4_from_basis(cb_vec3_cross(y, z), cb_vec3_cross(z, x),
                                           cb_vec3_cross(x, y), (cb_vec3){0, 0, 0});
    double sign = cb_vec3_dot(x, cb_vec3_cross(y, z)) < 0 ? -1 : 1;
    return cb_vec3_normalize(cb_vec3_scale(cb_mat4_apply_direction(cofactors, normal), sign));
}

static bool is_orthonormal(const cb_vec3 axes[3], double tolerance) {
    for (int i = 0; i < 3; i++) {
        for (int j = i; j < 3; j++) {
            if (!(fabs(cb_vec3_dot(axes[i], axes[j]) - (i == j ? 1 : 0)) <= tolerance)) {
                return false;
            }
        }
    }
    return true;
}

cb_transform_kind cb_mat4_kind(cb_mat4 m, double tolerance) {
    double w = m.m[3][3];
    double perspective = cb_vec3_length((cb_vec3){m.m[3][0], m.m[3][1], m.m[3][2]});
    if (!cb_mat4_is_finite(m) || w == 0 || perspective > tolerance * fabs(w)) {
        return CB_TRANSFORM_PROJECTIVE;
    }
    cb_vec3 axes[3];
    for (int i = 0; i < 3; i++) {
        axes[i] = cb_vec3_scale(cb_mat4_column(m, i), 1 / w);
    }
    if (!is_orthonormal(axes, tolerance)) {
        return CB_TRANSFORM_AFFINE;
    }
    bool right_handed = cb_vec3_dot(cb_vec3_cross(axes[0], axes[1]), axes[2]) > 0;
    return right_handed ? CB_TRANSFORM_RIGID : CB_TRANSFORM_ISOMETRIC;
}
