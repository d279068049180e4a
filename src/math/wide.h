// A number as the unevaluated sum of two doubles, for the few steps that need more than 53 bits.
// The transformations are those of Knuth and Dekker, and need no fused multiply-add.
#ifndef CB_MATH_WIDE_H
#define CB_MATH_WIDE_H

typedef struct cb_wide {
    double high, low;
} cb_wide;

// a + b, exactly.
static inline cb_wide cb_wide_sum(double a, double b) {
    double sum = a + b;
    double b_part = sum - a;
    return (cb_wide){sum, (a - (sum - b_part)) + (b - b_part)};
}

// Two halves of 26 bits, whose products with other halves are exact.
static inline cb_wide cb_wide_split(double a) {
    double shifted = a * (0x1p27 + 1);
    double high = shifted - (shifted - a);
    return (cb_wide){high, a - high};
}

// a × b, exactly, unless it comes near overflow or underflow.
static inline cb_wide cb_wide_product(double a, double b) {
    cb_wide x = cb_wide_split(a), y = cb_wide_split(b);
    double product = a * b;
    double rest = x.high * y.high - product + x.high * y.low + x.low * y.high + x.low * y.low;
    return (cb_wide){product, rest};
}

static inline cb_wide cb_wide_add(cb_wide a, cb_wide b) {
    cb_wide sum = cb_wide_sum(a.high, b.high);
    return cb_wide_sum(sum.high, sum.low + (a.low + b.low));
}

static inline cb_wide cb_wide_mul(cb_wide a, cb_wide b) {
    cb_wide product = cb_wide_product(a.high, b.high);
    return cb_wide_sum(product.high, product.low + (a.high * b.low + a.low * b.high));
}

static inline cb_wide cb_wide_div(cb_wide a, cb_wide b) {
    double quotient = a.high / b.high;
    cb_wide back = cb_wide_product(quotient, b.high);
    double remainder = (a.high - back.high) - back.low + a.low - quotient * b.low;
    return (cb_wide){quotient, remainder / b.high};
}

#endif
