#include "laws.h"

const cb_vec3 X_AXIS = {1, 0, 0}, Y_AXIS = {0, 1, 0}, Z_AXIS = {0, 0, 1}, ORIGIN = {0, 0, 0};

cb_vec2 vec2(double x, double y) {
    return (cb_vec2){x, y};
}

cb_vec3 vec3(double x, double y, double z) {
    return (cb_vec3){x, y, z};
}

cb_mat4 mul3(cb_mat4 a, cb_mat4 b, cb_mat4 c) {
    return cb_mat4_mul(cb_mat4_mul(a, b), c);
}

cb_mat4 inverse_of(cb_mat4 m) {
    cb_mat4 inverse = cb_mat4_identity();
    assert_true(cb_mat4_inverse(m, &inverse));
    return inverse;
}

void check_vec2(cb_vec2 actual, cb_vec2 expected, double tolerance, const char *file, int line) {
    check_near(actual.x, expected.x, tolerance, "x", file, line);
    check_near(actual.y, expected.y, tolerance, "y", file, line);
}

void check_vec3(cb_vec3 actual, cb_vec3 expected, double tolerance, const char *file, int line) {
    check_vec2(vec2(actual.x, actual.y), vec2(expected.x, expected.y), tolerance, file, line);
    check_near(actual.z, expected.z, tolerance, "z", file, line);
}

void check_mat4(cb_mat4 actual, cb_mat4 expected, double tolerance, const char *file, int line) {
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            const char place[] = {'m', (char)('0' + i), (char)('0' + j), '\0'};
            check_near(actual.m[i][j], expected.m[i][j], tolerance, place, file, line);
        }
    }
}

cb_vec2 random_vec2(uint64_t *seed) {
    double x = random_between(seed, -5, 5);
    return vec2(x, random_between(seed, -5, 5));
}

cb_vec3 random_vec3(uint64_t *seed) {
    cb_vec2 xy = random_vec2(seed);
    return vec3(xy.x, xy.y, random_between(seed, -5, 5));
}

cb_vec3 random_unit(uint64_t *seed) {
    return cb_vec3_normalize(random_vec3(seed));
}

cb_quat random_rotation(uint64_t *seed) {
    cb_vec3 v = random_vec3(seed);
    return cb_quat_normalize((cb_quat){v.x, v.y, v.z, random_between(seed, -5, 5)});
}

cb_mat4 random_affine(uint64_t *seed) {
    cb_vec3 factors = cb_vec3_add(cb_vec3_scale(random_vec3(seed), 0.2), vec3(1.5, 1.5, 1.5));
    factors.y *= random_bits(seed) % 2 ? 1 : -1;
    cb_mat4 before = cb_mat4_from_quat(random_rotation(seed));
    cb_mat4 after = cb_mat4_from_quat(random_rotation(seed));
    return cb_mat4_mul(cb_mat4_translate(random_vec3(seed)),
                       mul3(after, cb_mat4_scale(factors), before));
}

cb_mat4 random_projective(uint64_t *seed) {
    cb_mat4 lean = cb_mat4_transpose(cb_mat4_translate(cb_vec3_scale(random_unit(seed), 0.05)));
    return cb_mat4_mul(random_affine(seed), lean);
}
