// A 2D map is a 3D map that leaves z alone, so most of these lift their arguments into space, and
// drop the z row and column from the answer.
#include <cubist/matrix2d.h>

static const int AXIS_IN_SPACE[3] = {0, 1, 3};

cb_mat4 cb_mat4_from_mat3(cb_mat3 m) {
    cb_mat4 result = cb_mat4_identity();
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            result.m[AXIS_IN_SPACE[i]][AXIS_IN_SPACE[j]] = m.m[i][j];
        }
    }
    return result;
}

static cb_mat3 drop_z(cb_mat4 m) {
    cb_mat3 result;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            result.m[i][j] = m.m[AXIS_IN_SPACE[i]][AXIS_IN_SPACE[j]];
        }
    }
    return result;
}

static cb_vec3 lift(cb_vec2 v) {
    return (cb_vec3){v.x, v.y, 0};
}

static cb_vec2 flatten(cb_vec3 v) {
    return (cb_vec2){v.x, v.y};
}

cb_mat3 cb_mat3_from_basis(cb_vec2 x, cb_vec2 y, cb_vec2 origin) {
    return (cb_mat3){{{x.x, y.x, origin.x}, {x.y, y.y, origin.y}, {0, 0, 1}}};
}

cb_mat3 cb_mat3_identity(void) {
    return cb_mat3_scale((cb_vec2){1, 1});
}

cb_mat3 cb_mat3_translate(cb_vec2 offset) {
    return (cb_mat3){{{1, 0, offset.x}, {0, 1, offset.y}, {0, 0, 1}}};
}

cb_mat3 cb_mat3_scale(cb_vec2 factors) {
    return (cb_mat3){{{factors.x, 0, 0}, {0, factors.y, 0}, {0, 0, 1}}};
}

cb_mat3 cb_mat3_shear(double xy, double yx) {
    return (cb_mat3){{{1, xy, 0}, {yx, 1, 0}, {0, 0, 1}}};
}

cb_mat3 cb_mat3_scale_along(cb_vec2 axis, double factor) {
    return drop_z(cb_mat4_scale_along(lift(axis), factor));
}

cb_mat3 cb_mat3_reflect(cb_vec2 normal) {
    return drop_z(cb_mat4_reflect(lift(normal)));
}

cb_mat3 cb_mat3_rotate(double angle) {
    return drop_z(cb_mat4_rotate((cb_vec3){0, 0, 1}, angle));
}

cb_mat3 cb_mat3_about(cb_mat3 m, cb_vec2 pivot) {
    return drop_z(cb_mat4_about(cb_mat4_from_mat3(m), lift(pivot)));
}

cb_mat3 cb_mat3_mul(cb_mat3 a, cb_mat3 b) {
    return drop_z(cb_mat4_mul(cb_mat4_from_mat3(a), cb_mat4_from_mat3(b)));
}

cb_mat3 cb_mat3_transpose(cb_mat3 m) {
    return drop_z(cb_mat4_transpose(cb_mat4_from_mat3(m)));
}

double cb_mat3_determinant(cb_mat3 m) {
    return cb_mat4_determinant(cb_mat4_from_mat3(m));
}

bool cb_mat3_inverse(cb_mat3 m, cb_mat3 *inverse) {
    cb_mat4 lifted;
    if (!cb_mat4_inverse(cb_mat4_from_mat3(m), &lifted)) {
        return false;
    }
    *inverse = drop_z(lifted);
    return true;
}

bool cb_mat3_inverse_transpose(cb_mat3 m, cb_mat3 *result) {
    return cb_mat3_inverse(cb_mat3_transpose(m), result);
}

bool cb_mat3_change_basis(cb_mat3 m, cb_mat3 basis, cb_mat3 *result) {
    cb_mat4 lifted;
    if (!cb_mat4_change_basis(cb_mat4_from_mat3(m), cb_mat4_from_mat3(basis), &lifted)) {
        return false;
    }
    *result = drop_z(lifted);
    return true;
}

cb_transform_kind cb_mat3_kind(cb_mat3 m, double tolerance) {
    cb_mat4 lifted = cb_mat4_from_mat3(m);
    lifted.m[2][2] = lifted.m[3][3]; // z is left alone after the divide by w
    return cb_mat4_kind(lifted, tolerance);
}

cb_vec3 cb_mat3_apply(cb_mat3 m, cb_vec3 v) {
    cb_vec4 image = cb_mat4_apply(cb_mat4_from_mat3(m), (cb_vec4){v.x, v.y, 0, v.z});
    return (cb_vec3){image.x, image.y, image.w};
}

cb_vec2 cb_mat3_apply_point(cb_mat3 m, cb_vec2 point) {
    return flatten(cb_mat4_apply_point(cb_mat4_from_mat3(m), lift(point)));
}

cb_vec2 cb_mat3_apply_direction(cb_mat3 m, cb_vec2 direction) {
    return flatten(cb_mat4_apply_direction(cb_mat4_from_mat3(m), lift(direction)));
}

cb_vec2 cb_mat3_apply_normal(cb_mat3 m, cb_vec2 normal) {
    return flatten(cb_mat4_apply_normal(cb_mat4_from_mat3(m), lift(normal)));
}

static cb_mat3 from_three_points(cb_vec2 a, cb_vec2 b, cb_vec2 c) {
    return (cb_mat3){{{a.x, b.x, c.x}, {a.y, b.y, c.y}, {1, 1, 1}}};
}

// The map that takes (1,0,0), (0,1,0), (0,0,1) and (1,1,1) to the four points. Its columns are the
// first three, weighted so that they sum to the fourth. By Cramer's rule, a point's weight is the
// determinant with the fourth point in its place, up to a common factor.
static bool from_projective_basis(const cb_vec2 p[4], cb_mat3 *result) {
    cb_mat3 columns = from_three_points(p[0], p[1], p[2]), unused;
    cb_mat3 weights = cb_mat3_identity();
    for (int i = 0; i < 3; i++) {
        cb_mat3 replaced = from_three_points(p[3], p[(i + 1) % 3], p[(i + 2) % 3]);
        if (!cb_mat3_inverse(replaced, &unused)) {
            return false;
        }
        weights.m[i][i] = cb_mat3_determinant(replaced) / cb_mat3_determinant(columns);
    }
    *result = cb_mat3_mul(columns, weights);
    return cb_mat3_inverse(columns, &unused);
}

bool cb_mat3_perspective(const cb_vec2 from[4], const cb_vec2 to[4], cb_mat3 *result) {
    cb_mat3 source, target, source_to_basis;
    if (!from_projective_basis(from, &source) || !from_projective_basis(to, &target) ||
        !cb_mat3_inverse(source, &source_to_basis)) {
        return false;
    }
    *result = cb_mat3_mul(target, source_to_basis);
    return true;
}

static cb_mat3 from_unit_square(cb_window window) {
    return cb_mat3_from_basis((cb_vec2){window.to.x - window.from.x, 0},
                              (cb_vec2){0, window.to.y - window.from.y}, window.from);
}

bool cb_mat3_window_to_viewport(cb_window window, cb_window viewport, cb_mat3 *result) {
    cb_mat3 to_unit_square;
    if (!cb_mat3_inverse(from_unit_square(window), &to_unit_square)) {
        return false;
    }
    *result = cb_mat3_mul(from_unit_square(viewport), to_unit_square);
    return true;
}
