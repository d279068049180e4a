#include "laws.h"

static const char *const ORDERS[] = {"xyz", "xzy", "yxz", "yzx", "zxy", "zyx"};

// The textbook matrices, on libm.
static cb_mat4 about_axis(char axis, cb_vec3 angles) {
    int k = axis - 'x', i = (k + 1) % 3, j = (k + 2) % 3;
    double angle = (const double[]){angles.x, angles.y, angles.z}[k];
    cb_mat4 m = cb_mat4_identity();
    m.m[i][i] = m.m[j][j] = cos(angle);
    m.m[j][i] = sin(angle);
    m.m[i][j] = -sin(angle);
    return m;
}

static cb_euler nth_convention(uint64_t n, cb_vec3 angles) {
    return (cb_euler){angles, (cb_euler_order)(n % 6), n / 6 % 2 ? CB_AXES_MOVING : CB_AXES_FIXED};
}

static void set_middle_angle(cb_euler *euler, double angle) {
    double *angles[] = {&euler->angles.x, &euler->angles.y, &euler->angles.z};
    *angles[ORDERS[euler->order][1] - 'x'] = angle;
}

TEST(right_angles_give_exact_matrices) {
    cb_mat4 quarter = cb_mat4_from_basis(Y_AXIS, vec3(-1, 0, 0), Z_AXIS, ORIGIN);
    assert_mat4(cb_mat4_rotate(Z_AXIS, cb_radians(90)), quarter, 0);
    assert_mat4(cb_mat4_from_quat(cb_quat_from_axis_angle(Z_AXIS, cb_radians(-270))), quarter, 0);
    assert_mat4(cb_mat4_from_exp_map(vec3(0, 0, cb_radians(90))), quarter, 0);
    assert_mat4(cb_mat4_from_quat((cb_quat){0, 0, 3e-200, 3e-200}), quarter, 0);
}

TEST(a_third_of_a_turn_about_the_diagonal_cycles_the_axes) {
    assert_mat4(cb_mat4_rotate(vec3(1, 1, 1), cb_radians(120)),
                cb_mat4_from_basis(Y_AXIS, Z_AXIS, X_AXIS, ORIGIN), 1e-15);
}

TEST(no_axis_is_no_rotation) {
    assert_mat4(cb_mat4_rotate(ORIGIN, 1), cb_mat4_identity(), 0);
    assert_mat4(cb_mat4_from_quat(cb_quat_from_axis_angle(ORIGIN, 1)), cb_mat4_identity(), 0);
    assert_mat4(cb_mat4_from_quat((cb_quat){0, 0, 0, 0}), cb_mat4_identity(), 0);
    assert_vec3(cb_mat4_to_exp_map(cb_mat4_identity()), ORIGIN, 0);
}

TEST(quaternions_multiply_as_their_matrices_do) {
    FOR_SEEDS(seed) {
        cb_quat a = random_rotation(&seed), b = random_rotation(&seed);
        cb_mat4 m = cb_mat4_from_quat(a);
        assert_mat4(cb_mat4_from_quat(cb_quat_mul(a, b)), cb_mat4_mul(m, cb_mat4_from_quat(b)),
                    1e-14);
        assert_mat4(cb_mat4_from_quat(cb_quat_conjugate(a)), inverse_of(m), 1e-14);
        assert_near(fabs(cb_quat_dot(cb_mat4_to_quat(m), a)), 1, 1e-15);
        assert_true(cb_mat4_to_quat(m).w >= 0);
    }
}

TEST(axis_and_angle_agree_in_every_form) {
    FOR_SEEDS(seed) {
        cb_vec3 axis = random_unit(&seed);
        double angle = random_between(&seed, 0.01, 3.1);
        cb_vec3 v = cb_vec3_scale(axis, angle);
        cb_mat4 m = cb_mat4_rotate(axis, angle);
        assert_mat4(cb_mat4_from_quat(cb_quat_from_axis_angle(axis, angle)), m, 1e-14);
        assert_mat4(cb_mat4_from_quat(cb_quat_from_exp_map(v)), m, 1e-14);
        assert_mat4(cb_mat4_from_exp_map(v), m, 1e-14);
        assert_vec3(cb_mat4_to_axis_angle(m).axis, axis, 1e-13);
        assert_near(cb_mat4_to_axis_angle(m).angle, angle, 1e-14);
        assert_vec3(cb_quat_to_exp_map(cb_quat_from_axis_angle(axis, angle - 2 * CB_PI)), v, 1e-14);
    }
}

TEST(the_logarithm_is_right_near_0_and_180_degrees) {
    FOR_SEEDS(seed) {
        cb_vec3 axis = random_unit(&seed);
        double gap = pow(10, random_between(&seed, -14, -1));
        cb_vec3 small = cb_vec3_scale(axis, gap), large = cb_vec3_scale(axis, CB_PI - gap);
        assert_vec3(cb_quat_to_exp_map(cb_quat_from_exp_map(small)), small, gap * 1e-14);
        assert_vec3(cb_mat4_to_exp_map(cb_mat4_from_exp_map(small)), small, 1e-15);
        assert_vec3(cb_mat4_to_exp_map(cb_mat4_from_exp_map(large)), large, 1e-14);
        cb_vec3 half_turn = cb_mat4_to_exp_map(cb_mat4_rotate(axis, CB_PI));
        assert_near(fabs(cb_vec3_dot(half_turn, axis)), CB_PI, 1e-14);
    }
}

TEST(euler_angles_are_three_turns_in_order) {
    FOR_SEEDS(seed) {
        cb_euler euler = nth_convention(trial, random_vec3(&seed));
        const char *order = ORDERS[euler.order];
        cb_mat4 a = about_axis(order[0], euler.angles), b = about_axis(order[1], euler.angles);
        cb_mat4 c = about_axis(order[2], euler.angles);
        cb_mat4 expected = euler.axes == CB_AXES_FIXED ? mul3(c, b, a) : mul3(a, b, c);
        assert_mat4(cb_mat4_from_euler(euler), expected, 1e-14);
        assert_mat4(cb_mat4_from_quat(cb_quat_from_euler(euler)), expected, 1e-14);
    }
}

TEST(euler_angles_come_back) {
    FOR_SEEDS(seed) {
        cb_euler euler = nth_convention(trial, cb_vec3_scale(random_vec3(&seed), 0.62));
        set_middle_angle(&euler, random_between(&seed, -1.5, 1.5));
        cb_euler back = cb_quat_to_euler(cb_quat_from_euler(euler), euler.order, euler.axes);
        assert_vec3(back.angles, euler.angles, 1e-13);
    }
}

TEST(the_rotation_comes_back_in_and_near_gimbal_lock) {
    FOR_SEEDS(seed) {
        cb_euler euler = nth_convention(trial, random_vec3(&seed));
        double gap = pow(10, random_between(&seed, -20, -3));
        set_middle_angle(&euler, (random_bits(&seed) % 2 ? 1 : -1) * (CB_PI / 2 - gap));
        cb_quat q = cb_quat_from_euler(euler);
        cb_euler back = cb_quat_to_euler(q, euler.order, euler.axes);
        assert_same_rotation(cb_quat_from_euler(back), q, 1e-11);
    }
    cb_mat4 locked = cb_mat4_from_euler((cb_euler){.angles = {0.7, CB_PI / 2, 0.2}});
    assert_vec3(cb_mat4_to_euler(locked, CB_EULER_XYZ, CB_AXES_FIXED).angles,
                vec3(0.5, CB_PI / 2, 0), 1e-15);
}

TEST(slerp_turns_the_short_way_at_a_steady_rate) {
    FOR_SEEDS(seed) {
        cb_quat a = random_rotation(&seed);
        cb_vec3 axis = random_unit(&seed);
        double angle = 3.14 * pow(10, -(double)(trial % 18)), t = random_between(&seed, 0, 1);
        double long_way = random_bits(&seed) % 2 ? 2 * CB_PI : 0;
        cb_quat b = cb_quat_mul(a, cb_quat_from_axis_angle(axis, angle - long_way));
        cb_quat between = cb_quat_slerp(a, b, t);
        assert_same_rotation(between, cb_quat_mul(a, cb_quat_from_axis_angle(axis, t * angle)),
                             1e-14);
        assert_near(cb_quat_dot(between, between), 1, 1e-14);
        assert_near(cb_quat_angle(a, between), t * angle, 1e-14);
        assert_same_rotation(cb_quat_slerp(a, b, 0), a, 0);
        assert_same_rotation(cb_quat_slerp(a, b, 1), b, 0);
    }
}

TEST(the_rotation_between_directions_is_the_smallest_even_when_they_oppose) {
    FOR_SEEDS(seed) {
        cb_vec3 from = random_unit(&seed), across = cb_vec3_cross(from, random_unit(&seed));
        double gap = pow(10, random_between(&seed, -20, 0.4));
        double angle = trial % 2 ? gap : CB_PI - gap;
        cb_vec3 to = cb_mat4_apply_direction(cb_mat4_rotate(across, angle), from);
        cb_quat q = cb_quat_between(from, cb_vec3_scale(to, 7));
        assert_vec3(cb_quat_apply(q, from), to, 1e-13);
        assert_near(cb_quat_to_axis_angle(q).angle, angle, 1e-13);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(right_angles_give_exact_matrices),
        cmocka_unit_test(a_third_of_a_turn_about_the_diagonal_cycles_the_axes),
        cmocka_unit_test(no_axis_is_no_rotation),
        cmocka_unit_test(quaternions_multiply_as_their_matrices_do),
        cmocka_unit_test(axis_and_angle_agree_in_every_form),
        cmocka_unit_test(the_logarithm_is_right_near_0_and_180_degrees),
        cmocka_unit_test(euler_angles_are_three_turns_in_order),
        cmocka_unit_test(euler_angles_come_back),
        cmocka_unit_test(the_rotation_comes_back_in_and_near_gimbal_lock),
        cmocka_unit_test(slerp_turns_the_short_way_at_a_steady_rate),
        cmocka_unit_test(the_rotation_between_directions_is_the_smallest_even_when_they_oppose),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
