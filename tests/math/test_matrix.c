#include "laws.h"

TEST(vectors_obey_their_identities) {
    FOR_SEEDS(seed) {
        cb_vec3 a = random_vec3(&seed), b = random_vec3(&seed), cross = cb_vec3_cross(a, b);
        double lengths = cb_vec3_length(a) * cb_vec3_length(b), angle = cb_vec3_angle(a, b);
        assert_near(cb_vec3_dot(a, b), lengths * cos(angle), 1e-12);
        assert_near(cb_vec3_length(cross), lengths * sin(angle), 1e-12);
        assert_near(cb_vec3_dot(cross, a), 0, 1e-12);
        assert_near(cb_vec3_dot(cb_vec3_perpendicular(a), a), 0, 1e-12);
        assert_near(cb_vec3_length(cb_vec3_perpendicular(a)), 1, 1e-15);
        assert_near(cb_vec3_distance(a, cb_vec3_lerp(a, b, 0.25)), cb_vec3_distance(a, b) / 4,
                    1e-13);
        assert_vec3(cb_vec3_lerp(a, b, 1), b, 0);
    }
    assert_vec3(cb_vec3_cross(X_AXIS, Y_AXIS), Z_AXIS, 0);
}

TEST(normalizing_works_at_any_magnitude) {
    for (int exponent = -1070; exponent <= 1020; exponent++) {
        cb_vec3 v = {ldexp(3, exponent), 0, ldexp(-4, exponent)};
        assert_vec3(cb_vec3_normalize(v), vec3(0.6, 0, -0.8), 0);
        assert_near(cb_vec3_length(v), ldexp(5, exponent), 0);
    }
    assert_vec3(cb_vec3_normalize(ORIGIN), ORIGIN, 0);
    assert_vec3(cb_vec3_normalize(vec3(NAN, 1, 1)), ORIGIN, 0);
}

TEST(translation_moves_points_but_not_directions) {
    cb_mat4 m = cb_mat4_translate(vec3(1, 2, 3));
    assert_vec3(cb_mat4_apply_point(m, X_AXIS), vec3(2, 2, 3), 0);
    assert_vec3(cb_mat4_apply_direction(m, X_AXIS), X_AXIS, 0);
}

TEST(composition_is_associative_and_applies_the_right_factor_first) {
    FOR_SEEDS(seed) {
        cb_mat4 a = random_projective(&seed), b = random_affine(&seed), c = random_affine(&seed);
        cb_vec3 p = random_unit(&seed);
        assert_mat4(mul3(a, b, c), cb_mat4_mul(a, cb_mat4_mul(b, c)), 1e-12);
        assert_mat4(mul3(cb_mat4_identity(), a, cb_mat4_identity()), a, 0);
        assert_vec3(cb_mat4_apply_point(cb_mat4_mul(a, b), p),
                    cb_mat4_apply_point(a, cb_mat4_apply_point(b, p)), 1e-11);
        assert_near(cb_mat4_determinant(cb_mat4_mul(a, b)),
                    cb_mat4_determinant(a) * cb_mat4_determinant(b), 1e-10);
    }
}

TEST(inverses_undo_and_reverse_products) {
    FOR_SEEDS(seed) {
        cb_mat4 a = random_projective(&seed), b = random_affine(&seed);
        assert_mat4(cb_mat4_mul(a, inverse_of(a)), cb_mat4_identity(), 1e-12);
        assert_mat4(inverse_of(cb_mat4_mul(a, b)), cb_mat4_mul(inverse_of(b), inverse_of(a)),
                    1e-10);
        assert_int_equal(cb_mat4_kind(inverse_of(b), 0), CB_TRANSFORM_AFFINE);
    }
    assert_mat4(inverse_of(cb_mat4_scale(vec3(1e-9, 1e-9, 1e-9))),
                cb_mat4_scale(vec3(1e9, 1e9, 1e9)), 1e-6);
}

TEST(singular_matrices_have_no_inverse) {
    cb_mat4 untouched = cb_mat4_identity();
    cb_mat4 tenths = {{{0.1, 0.2, 0.3, 0}, {0.4, 0.5, 0.6, 0}, {0.7, 0.8, 0.9, 0}, {0, 0, 0, 1}}};
    assert_false(cb_mat4_inverse(tenths, &untouched));
    assert_false(cb_mat4_inverse(cb_mat4_scale(vec3(1, 0, 1)), &untouched));
    assert_false(cb_mat4_inverse(cb_mat4_translate(vec3(INFINITY, 0, 0)), &untouched));
    assert_false(cb_mat4_change_basis(tenths, cb_mat4_scale(vec3(NAN, 1, 1)), &untouched));
    assert_mat4(untouched, cb_mat4_identity(), 0);
}

TEST(shear_adds_one_coordinate_to_another) {
    cb_mat4 m = cb_mat4_shear((cb_shear){.xy = 1, .xz = 2, .yx = 3, .yz = 4, .zx = 5, .zy = 6});
    assert_vec3(cb_mat4_apply_point(m, vec3(1, 10, 100)), vec3(211, 413, 165), 0);
}

TEST(scaling_along_an_axis_leaves_the_plane_across_it) {
    FOR_SEEDS(seed) {
        cb_vec3 axis = random_vec3(&seed), across = cb_vec3_cross(axis, random_unit(&seed));
        cb_mat4 stretch = cb_mat4_scale_along(axis, 3), mirror = cb_mat4_reflect(axis);
        assert_vec3(cb_mat4_apply_point(stretch, axis), cb_vec3_scale(axis, 3), 1e-13);
        assert_vec3(cb_mat4_apply_point(stretch, across), across, 1e-13);
        assert_vec3(cb_mat4_apply_point(mirror, axis), cb_vec3_scale(axis, -1), 1e-13);
        assert_mat4(cb_mat4_mul(mirror, mirror), cb_mat4_identity(), 1e-14);
    }
    assert_mat4(cb_mat4_reflect(ORIGIN), cb_mat4_identity(), 0);
}

TEST(acting_about_a_point_keeps_it_still) {
    FOR_SEEDS(seed) {
        cb_vec3 pivot = random_vec3(&seed), arm = random_vec3(&seed);
        cb_mat4 turn = cb_mat4_from_quat(random_rotation(&seed));
        assert_vec3(cb_mat4_apply_point(cb_mat4_about(turn, pivot), cb_vec3_add(pivot, arm)),
                    cb_vec3_add(pivot, cb_mat4_apply_direction(turn, arm)), 1e-13);
    }
}

TEST(a_change_of_basis_describes_the_same_map) {
    FOR_SEEDS(seed) {
        cb_mat4 m = random_affine(&seed), basis = random_affine(&seed), local;
        cb_vec3 p = random_vec3(&seed);
        assert_true(cb_mat4_change_basis(m, basis, &local));
        assert_vec3(cb_mat4_apply_point(basis, cb_mat4_apply_point(local, p)),
                    cb_mat4_apply_point(m, cb_mat4_apply_point(basis, p)), 1e-11);
    }
    cb_mat4 frame = cb_mat4_from_basis(Y_AXIS, Z_AXIS, X_AXIS, vec3(10, 20, 30));
    assert_vec3(cb_mat4_apply_point(frame, vec3(1, 2, 3)), vec3(13, 21, 32), 0);
}

TEST(planes_keep_their_points) {
    FOR_SEEDS(seed) {
        cb_mat4 m = random_projective(&seed), for_planes;
        cb_vec3 normal = random_unit(&seed);
        cb_vec4 plane = {normal.x, normal.y, normal.z, 2}, p = cb_vec4_point(random_vec3(&seed));
        assert_true(cb_mat4_inverse_transpose(m, &for_planes));
        assert_near(cb_vec4_dot(cb_mat4_apply(for_planes, plane), cb_mat4_apply(m, p)),
                    cb_vec4_dot(plane, p), 1e-11);
    }
}

TEST(normals_stay_perpendicular_and_outward) {
    FOR_SEEDS(seed) {
        cb_mat4 m = random_affine(&seed);
        cb_vec3 normal = random_unit(&seed), tangent = cb_vec3_cross(normal, random_unit(&seed));
        cb_vec3 carried = cb_mat4_apply_normal(m, normal);
        assert_near(cb_vec3_dot(carried, cb_mat4_apply_direction(m, tangent)), 0, 1e-13);
        assert_true(cb_vec3_dot(carried, cb_mat4_apply_direction(m, normal)) > 0);
    }
    assert_vec3(cb_mat4_apply_normal(cb_mat4_scale(vec3(2, 0, 3)), vec3(1, 1, 1)), Y_AXIS, 0);
}

TEST(kinds_are_told_apart) {
    FOR_SEEDS(seed) {
        cb_mat4 turn = cb_mat4_from_quat(random_rotation(&seed));
        cb_mat4 rigid = cb_mat4_about(turn, random_vec3(&seed));
        cb_mat4 mirrored = cb_mat4_mul(rigid, cb_mat4_reflect(random_vec3(&seed)));
        cb_mat4 multiple = {{{-2, 0, 0, 0}, {0, -2, 0, 0}, {0, 0, -2, 0}, {0, 0, 0, -2}}};
        assert_int_equal(cb_mat4_kind(rigid, 1e-9), CB_TRANSFORM_RIGID);
        assert_int_equal(cb_mat4_kind(cb_mat4_mul(multiple, rigid), 1e-9), CB_TRANSFORM_RIGID);
        assert_int_equal(cb_mat4_kind(mirrored, 1e-9), CB_TRANSFORM_ISOMETRIC);
        assert_int_equal(cb_mat4_kind(random_affine(&seed), 1e-9), CB_TRANSFORM_AFFINE);
        assert_int_equal(cb_mat4_kind(random_projective(&seed), 1e-9), CB_TRANSFORM_PROJECTIVE);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vectors_obey_their_identities),
        cmocka_unit_test(normalizing_works_at_any_magnitude),
        cmocka_unit_test(translation_moves_points_but_not_directions),
        cmocka_unit_test(composition_is_associative_and_applies_the_right_factor_first),
        cmocka_unit_test(inverses_undo_and_reverse_products),
        cmocka_unit_test(singular_matrices_have_no_inverse),
        cmocka_unit_test(shear_adds_one_coordinate_to_another),
        cmocka_unit_test(scaling_along_an_axis_leaves_the_plane_across_it),
        cmocka_unit_test(acting_about_a_point_keeps_it_still),
        cmocka_unit_test(a_change_of_basis_describes_the_same_map),
        cmocka_unit_test(planes_keep_their_points),
        cmocka_unit_test(normals_stay_perpendicular_and_outward),
        cmocka_unit_test(kinds_are_told_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
