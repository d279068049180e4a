// Our elementary functions against libm's in long double, which has at least 11 more bits.
#include "laws.h"

#include "math/elementary.h"
#include "math/srgb.h"

enum { TRIALS = 40000 };

static double ulps(double actual, long double exact) {
    return (double)fabsl((actual - exact) / ldexpl(1, ilogbl(exact) - 52));
}

static double worst_ulps(double (*ours)(double), long double (*exact)(long double), double low,
                         double high) {
    uint64_t seed = 1;
    double worst = 0;
    for (int i = 0; i < TRIALS; i++) {
        double x = random_between(&seed, low, high);
        double error = ulps(ours(x), exact(x));
        worst = error <= worst ? worst : error;
        assert_false(isnan(error));
    }
    return worst;
}

TEST(sine_and_cosine_are_within_one_ulp) {
    const double ranges[] = {1e-6, 1, 7, 1000, 1e6};
    for (int i = 0; i < 5; i++) {
        assert_near(worst_ulps(cb_sin, sinl, -ranges[i], ranges[i]), 0, 1);
        assert_near(worst_ulps(cb_cos, cosl, -ranges[i], ranges[i]), 0, 1);
    }
    assert_near(worst_ulps(cb_tan, tanl, -7, 7), 0, 2.5);
}

TEST(right_angles_are_exact) {
    const double sines[] = {0, 1, 0, -1};
    for (int k = -4000; k <= 4000; k++) {
        const cb_sin_cos ways[] = {cb_sincos(cb_radians(90.0 * k)), cb_sincos(k * CB_PI / 2),
                                   cb_sincos_degrees(90.0 * k)};
        for (int i = 0; i < 3; i++) {
            assert_near(ways[i].sin, sines[(k + 4000) % 4], 0);
            assert_near(ways[i].cos, sines[(k + 4001) % 4], 0);
        }
        assert_near(cb_degrees(cb_radians(45.0 * k)), 45.0 * k, 0);
    }
    assert_near(cb_tan(cb_radians(45)), 1, 0);
    assert_near(cb_atan2(3, 0), CB_PI / 2, 0);
    assert_near(cb_atan2(0, -3), CB_PI, 0);
    assert_near(cb_atan2(-3, 3), -CB_PI / 4, 0);
}

TEST(any_angle_gives_a_point_on_the_circle) {
    uint64_t seed = 1;
    for (int exponent = -1070; exponent < 1023; exponent++) {
        cb_sin_cos v = cb_sincos(ldexp(random_between(&seed, -2, 2), exponent));
        assert_near(v.sin * v.sin + v.cos * v.cos, 1, 1e-15);
    }
    assert_near(cb_sin(1e9), sin(1e9), 1e-7);
    assert_true(isnan(cb_sin(INFINITY)) && isnan(cb_cos(NAN)));
}

TEST(inverse_functions_are_within_two_ulps) {
    FOR_SEEDS(seed) {
        cb_vec2 p = random_vec2(&seed);
        assert_near(ulps(cb_atan2(p.y, p.x), atan2l(p.y, p.x)), 0, 1.5);
    }
    assert_near(worst_ulps(cb_asin, asinl, -1, 1), 0, 2);
    assert_near(worst_ulps(cb_acos, acosl, -1, 1), 0, 2);
    assert_near(worst_ulps(cb_acos, acosl, 1 - 1e-9, 1), 0, 2);
    assert_near(cb_acos(1 + 1e-15), 0, 0);
    assert_near(cb_asin(-2), -CB_PI / 2, 0);
    assert_near(cb_atan2(0, 0), 0, 0);
    assert_near(cb_atan2(INFINITY, INFINITY), CB_PI / 4, 0);
    assert_true(isnan(cb_acos(NAN)));
}

TEST(logarithms_and_powers_are_within_one_ulp) {
    assert_near(worst_ulps(cb_log2, log2l, 0.5, 2), 0, 1);
    assert_near(worst_ulps(cb_log2, log2l, 0, 1e300), 0, 1);
    assert_near(worst_ulps(cb_exp2, exp2l, -1000, 1000), 0, 1);
    FOR_SEEDS(seed) {
        double base = random_between(&seed, 0, 10), exponent = random_between(&seed, -10, 10);
        assert_near(ulps(cb_pow(base, exponent), powl(base, exponent)), 0, 1);
    }
    for (int n = -1000; n <= 1000; n++) {
        assert_near(cb_exp2(n), ldexp(1, n), 0);
        assert_near(cb_log2(ldexp(1, n)), n, 0);
    }
    assert_true(cb_pow(0, 2) == 0 && cb_pow(0, 0) == 1 && cb_pow(0.5, 1e300) == 0);
    assert_true(isinf(cb_exp2(1e9)) && isinf(cb_log2(0)) && isnan(cb_pow(-1, 0.5)));
}

TEST(srgb_follows_the_standard_and_round_trips) {
    for (int level = 0; level <= 255; level++) {
        double x = level / 255.0;
        double expected = x <= 0.04045 ? x / 12.92 : pow((x + 0.055) / 1.055, 2.4);
        assert_near(cb_srgb_to_linear(x), expected, 1e-15);
        assert_near(cb_linear_to_srgb(cb_srgb_to_linear(x)), x, 1e-15);
    }
    assert_true(cb_srgb_to_linear(1) == 1 && cb_linear_to_srgb(1) == 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sine_and_cosine_are_within_one_ulp),
        cmocka_unit_test(right_angles_are_exact),
        cmocka_unit_test(any_angle_gives_a_point_on_the_circle),
        cmocka_unit_test(inverse_functions_are_within_two_ulps),
        cmocka_unit_test(logarithms_and_powers_are_within_one_ulp),
        cmocka_unit_test(srgb_follows_the_standard_and_round_trips),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
