#include "laws.h"

static void check_svd(cb_mat4 m, cb_vec3 sigma) {
    cb_svd svd = cb_mat4_svd(m);
    double tolerance = 1e-14 * sigma.x;
    assert_int_equal(cb_mat4_kind(svd.u, 1e-14), CB_TRANSFORM_RIGID);
    assert_int_equal(cb_mat4_kind(svd.v, 1e-14), CB_TRANSFORM_RIGID);
    assert_vec3(svd.sigma, sigma, tolerance);
    assert_mat4(mul3(svd.u, cb_mat4_scale(svd.sigma), cb_mat4_transpose(svd.v)), m, tolerance);
}

TEST(the_svd_finds_the_stretch_between_two_rotations) {
    const cb_vec3 stretches[] = {
        {3, 2, 1},
        {3, 2, -1},
        {2, 2, 2},
        {2, 2, -2},
        {5, 1, 1},
        {1, 1e-6, 1e-12},
        {4, 2, 0},
        {4, 0, 0},
        {0, 0, 0},
        {3e200, 2e200, 1e200},
        {3e-200, 2e-200, -1e-200},
    };
    FOR_SEEDS(seed) {
        cb_vec3 sigma = stretches[trial % (sizeof stretches / sizeof *stretches)];
        cb_mat4 u = cb_mat4_from_quat(random_rotation(&seed));
        cb_mat4 v = cb_mat4_from_quat(random_rotation(&seed));
        check_svd(mul3(u, cb_mat4_scale(sigma), v), sigma);
        check_svd(cb_mat4_scale(vec3(sigma.z, sigma.x, sigma.y)), sigma);
    }
}

TEST(a_unit_shear_stretches_by_the_golden_ratio) {
    double golden = (1 + sqrt(5)) / 2;
    check_svd(cb_mat4_from_mat3(cb_mat3_shear(1, 0)), vec3(golden, 1, 1 / golden));
}

TEST(the_polar_decomposition_recovers_a_rotation_and_a_stretch) {
    FOR_SEEDS(seed) {
        cb_mat4 rotation = cb_mat4_from_quat(random_rotation(&seed));
        cb_mat4 stretch = cb_mat4_scale_along(random_vec3(&seed), trial % 2 ? 3 : -0.5);
        cb_polar polar = cb_mat4_polar(cb_mat4_mul(rotation, stretch));
        assert_mat4(polar.rotation, rotation, 1e-13);
        assert_mat4(polar.stretch, stretch, 1e-13);
    }
}

TEST(any_affine_matrix_is_translation_rotation_and_stretch) {
    FOR_SEEDS(seed) {
        cb_mat4 m = cb_mat4_mul(random_affine(&seed), cb_mat4_scale(vec3(1, trial % 2 ? 1 : 0, 1)));
        cb_affine_parts parts;
        assert_true(cb_mat4_decompose(m, &parts));
        assert_mat4(cb_mat4_compose(parts), m, 1e-13);
        assert_mat4(cb_mat4_transpose(parts.stretch), parts.stretch, 1e-14);
        assert_false(cb_mat4_decompose(random_projective(&seed), &parts));
        assert_false(cb_mat4_decompose(cb_mat4_scale(vec3(1, NAN, 1)), &parts));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_svd_finds_the_stretch_between_two_rotations),
        cmocka_unit_test(a_unit_shear_stretches_by_the_golden_ratio),
        cmocka_unit_test(the_polar_decomposition_recovers_a_rotation_and_a_stretch),
        cmocka_unit_test(any_affine_matrix_is_translation_rotation_and_stretch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
