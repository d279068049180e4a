// Logarithms and powers. frexp and ldexp only move the exponent, so they are exact.
#include "math/elementary.h"

#include "math/series.h"
#include "math/wide.h"

#include <math.h>

static const cb_wide LN_2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
static const cb_wide LOG2_E = {0x1.71547652b82fep+0, 0x1.777d0ffda0d24p-56};
static const double PAST_ANY_EXPONENT = 1100;

// atanh s = s + s³/3 + s⁵/5 + ..., from the second term.
static const double ATANH_TERMS[] = {
    1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,  1.0 / 11, 1.0 / 13,
    1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21, 1.0 / 23,
};

// 1/n! from n = 2.
static const double EXP_TERMS[] = {
    1.0 / 2,         1.0 / 6,          1.0 / 24,          1.0 / 120,     1.0 / 720,
    1.0 / 5040,      1.0 / 40320,      1.0 / 362880,      1.0 / 3628800, 1.0 / 39916800,
    1.0 / 479001600, 1.0 / 6227020800, 1.0 / 87178291200,
};

// With x = m·2ᵉ and m within a factor √2 of 1: ln m = 2 atanh((m - 1) / (m + 1)).
static cb_wide wide_log2(double x) {
    int exponent;
    double m = frexp(x, &exponent);
    if (m < M_SQRT1_2) {
        m *= 2;
        exponent--;
    }
    cb_wide s = cb_wide_div((cb_wide){m - 1, 0}, cb_wide_sum(m, 1));
    double square = s.high * s.high;
    double rest = s.low * (1 + square) + s.high * square * CB_SERIES(ATANH_TERMS, square);
    cb_wide ln = cb_wide_sum(2 * s.high, 2 * rest);
    return cb_wide_add((cb_wide){exponent, 0}, cb_wide_mul(ln, LOG2_E));
}

// 2ˣ = 2ⁿ·eᵗ, with n the nearest integer and t = (x - n) ln 2.
static double wide_exp2(cb_wide x) {
    if (fabs(x.high) > PAST_ANY_EXPONENT) {
        return x.high > 0 ? INFINITY : 0;
    }
    double whole = floor(x.high + 0.5);
    cb_wide t = cb_wide_mul(cb_wide_sum(x.high - whole, x.low), LN_2);
    double rest = t.low * (1 + t.high) + t.high * t.high * CB_SERIES(EXP_TERMS, t.high);
    cb_wide start = cb_wide_sum(1, t.high);
    return ldexp(start.high + (start.low + rest), (int)whole);
}

double cb_log2(double x) {
    if (x > 0) {
        return isinf(x) ? x : wide_log2(x).high;
    }
    return x == 0 ? -INFINITY : NAN;
}

double cb_exp2(double x) {
    return isnan(x) ? x : wide_exp2((cb_wide){x, 0});
}

double cb_pow(double base, double exponent) {
    if (exponent == 0 || base == 1) {
        return 1;
    }
    if (!(base > 0) || isinf(base) || !(fabs(exponent) < 0x1p100)) {
        return cb_exp2(exponent * cb_log2(base)); // zero, infinite or NaN
    }
    // An error in the logarithm is multiplied by the exponent, hence the extra precision.
    return wide_exp2(cb_wide_mul(wide_log2(base), (cb_wide){exponent, 0}));
}
