#include "laws.h"

static cb_mat3 random_map(uint64_t *seed) {
    cb_mat3 turn = cb_mat3_rotate(random_between(seed, -4, 4));
    cb_mat3 stretch = cb_mat3_scale_along(random_vec2(seed), -2);
    return cb_mat3_about(cb_mat3_mul(turn, stretch), random_vec2(seed));
}

TEST(an_arm_of_two_right_angles_reaches_1_16) {
    cb_mat3 quarter = cb_mat3_rotate(cb_radians(90)), down = cb_mat3_translate(vec2(0, -3));
    const cb_mat3 steps[] = {cb_mat3_translate(vec2(0, 10)),
                             cb_mat3_translate(vec2(-2, 3)),
                             quarter,
                             down,
                             quarter,
                             down};
    cb_mat3 m = cb_mat3_identity();
    for (int i = 0; i < 6; i++) {
        m = cb_mat3_mul(m, steps[i]);
    }
    assert_vec2(cb_mat3_apply_point(m, vec2(0, 0)), vec2(1, 16), 0);
}

TEST(basic_maps_have_their_worked_values) {
    cb_vec2 p = {2, 3};
    assert_vec2(cb_mat3_apply_direction(cb_mat3_translate(vec2(5, 7)), p), p, 0);
    assert_vec2(cb_mat3_apply_point(cb_mat3_scale(vec2(2, -1)), p), vec2(4, -3), 0);
    assert_vec2(cb_mat3_apply_point(cb_mat3_shear(10, 100), p), vec2(32, 203), 0);
    assert_vec2(cb_mat3_apply_point(cb_mat3_reflect(vec2(1, -1)), p), vec2(3, 2), 1e-14);
    assert_vec2(cb_mat3_apply_point(cb_mat3_scale_along(vec2(1, 1), 3), p), vec2(7, 8), 1e-14);
    cb_mat3 half_turn = cb_mat3_about(cb_mat3_rotate(CB_PI), vec2(1, 1));
    assert_vec2(cb_mat3_apply_point(half_turn, p), vec2(0, -1), 0);
}

TEST(rotations_add_their_angles) {
    FOR_SEEDS(seed) {
        cb_vec2 angles = random_vec2(&seed);
        assert_mat3(cb_mat3_mul(cb_mat3_rotate(angles.x), cb_mat3_rotate(angles.y)),
                    cb_mat3_rotate(angles.x + angles.y), 1e-14);
    }
}

TEST(inverses_and_changes_of_basis_obey_their_laws) {
    FOR_SEEDS(seed) {
        cb_mat3 m = random_map(&seed), basis = random_map(&seed), inverse, local;
        assert_true(cb_mat3_inverse(m, &inverse) && cb_mat3_change_basis(m, basis, &local));
        assert_mat3(cb_mat3_mul(m, inverse), cb_mat3_identity(), 1e-13);
        assert_mat3(cb_mat3_mul(basis, local), cb_mat3_mul(m, basis), 1e-12);
        assert_near(cb_mat3_determinant(local), -2, 1e-12);
    }
}

TEST(lines_keep_their_points_and_normals) {
    FOR_SEEDS(seed) {
        cb_mat3 m = random_map(&seed), for_lines;
        cb_vec3 line = random_vec3(&seed), p = random_vec3(&seed);
        assert_true(cb_mat3_inverse_transpose(m, &for_lines));
        assert_near(cb_vec3_dot(cb_mat3_apply(for_lines, line), cb_mat3_apply(m, p)),
                    cb_vec3_dot(line, p), 1e-11);
        cb_vec2 normal = cb_mat3_apply_normal(m, vec2(line.x, line.y));
        cb_vec2 tangent = cb_mat3_apply_direction(m, vec2(-line.y, line.x));
        assert_near(normal.x * tangent.x + normal.y * tangent.y, 0, 1e-13);
    }
}

TEST(kinds_are_told_apart) {
    cb_mat3 doubled = {{{0, -2, 6}, {2, 0, 8}, {0, 0, 2}}};
    assert_int_equal(cb_mat3_kind(doubled, 1e-9), CB_TRANSFORM_RIGID);
    assert_int_equal(cb_mat3_kind(cb_mat3_reflect(vec2(1, 2)), 1e-9), CB_TRANSFORM_ISOMETRIC);
    assert_int_equal(cb_mat3_kind(cb_mat3_shear(1, 0), 1e-9), CB_TRANSFORM_AFFINE);
    assert_int_equal(cb_mat3_kind(cb_mat3_transpose(doubled), 1e-9), CB_TRANSFORM_PROJECTIVE);
}

static void random_quadrilateral(uint64_t *seed, cb_vec2 corners[4]) {
    for (int i = 0; i < 4; i++) {
        cb_vec2 p = random_vec2(seed);
        corners[i] = vec2(p.x + (i == 1 || i == 2 ? 40 : 0), p.y + (i >= 2 ? 40 : 0));
    }
}

static cb_vec2 where_diagonals_cross(const cb_vec2 p[4]) {
    cb_vec3 first = cb_vec3_cross(vec3(p[0].x, p[0].y, 1), vec3(p[2].x, p[2].y, 1));
    cb_vec3 second = cb_vec3_cross(vec3(p[1].x, p[1].y, 1), vec3(p[3].x, p[3].y, 1));
    cb_vec3 meet = cb_vec3_cross(first, second);
    return vec2(meet.x / meet.z, meet.y / meet.z);
}

TEST(a_perspective_map_takes_four_points_and_their_lines_to_any_others) {
    FOR_SEEDS(seed) {
        cb_vec2 from[4], to[4];
        cb_mat3 m;
        random_quadrilateral(&seed, from);
        random_quadrilateral(&seed, to);
        assert_true(cb_mat3_perspective(from, to, &m));
        for (int i = 0; i < 4; i++) {
            assert_vec2(cb_mat3_apply_point(m, from[i]), to[i], 1e-11);
        }
        assert_vec2(cb_mat3_apply_point(m, where_diagonals_cross(from)), where_diagonals_cross(to),
                    1e-11);
    }
}

TEST(three_points_in_line_fix_no_perspective_map) {
    const cb_vec2 square[4] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (int odd = 0; odd < 4; odd++) {
        cb_vec2 points[4] = {{0.1, 0.3}, {0.2, 0.6}, {0.3, 0.9}, {0.7, 2.1}};
        points[odd].x += 1;
        cb_mat3 m;
        assert_false(cb_mat3_perspective(points, square, &m));
        assert_false(cb_mat3_perspective(square, points, &m));
    }
}

TEST(a_window_maps_onto_a_viewport) {
    cb_window window = {{-1, -1}, {1, 1}}, viewport = {{10, 500}, {650, 20}};
    cb_mat3 m;
    assert_true(cb_mat3_window_to_viewport(window, viewport, &m));
    assert_vec2(cb_mat3_apply_point(m, window.from), viewport.from, 0);
    assert_vec2(cb_mat3_apply_point(m, vec2(0.5, 1)), vec2(490, 20), 0);
    assert_false(cb_mat3_window_to_viewport((cb_window){{0, 0}, {0, 1}}, viewport, &m));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_arm_of_two_right_angles_reaches_1_16),
        cmocka_unit_test(basic_maps_have_their_worked_values),
        cmocka_unit_test(rotations_add_their_angles),
        cmocka_unit_test(inverses_and_changes_of_basis_obey_their_laws),
        cmocka_unit_test(lines_keep_their_points_and_normals),
        cmocka_unit_test(kinds_are_told_apart),
        cmocka_unit_test(a_perspective_map_takes_four_points_and_their_lines_to_any_others),
        cmocka_unit_test(three_points_in_line_fix_no_perspective_map),
        cmocka_unit_test(a_window_maps_onto_a_viewport),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
