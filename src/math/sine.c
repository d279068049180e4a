// Sine and cosine: take away whole quarter turns, then sum Taylor's series within ±pi/4.
#include "math/elementary.h"

#include "math/series.h"
#include "math/wide.h"

#include <math.h>

// pi/2 in three pieces. The first two have 33 bits, so their products with a count of up to 2²⁰
// quarter turns are exact.
static const double QUARTER_TURN[] = {0x1.921fb544p+0, 0x1.0b4611a6p-34, 0x1.3198a2e037073p-69};
static const double LARGEST_REDUCED_EXACTLY = 0x1p20;

// ±1/n! from n = 3 and from n = 4, until a term is below 2⁻⁵⁸ at pi/4.
static const double SINE_TERMS[] = {
    -1.0 / 6,        1.0 / 120,        -1.0 / 5040,          1.0 / 362880,
    -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000, 1.0 / 355687428096000,
};
static const double COSINE_TERMS[] = {
    1.0 / 24,        -1.0 / 720,         1.0 / 40320,          -1.0 / 3628800,
    1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000,
};

// Dividing first keeps multiples of 45° exact.
double cb_radians(double degrees) {
    return degrees / 180 * CB_PI;
}

double cb_degrees(double radians) {
    double eighths = floor(radians / (CB_PI / 4) + 0.5);
    return eighths * (CB_PI / 4) == radians ? eighths * 45 : radians / CB_PI * 180;
}

static cb_sin_cos near_zero(cb_wide angle) {
    double x = angle.high, square = x * x;
    double sine_rest = x * square * CB_SERIES(SINE_TERMS, square) + angle.low * (1 - square / 2);
    double cosine_rest = square * square * CB_SERIES(COSINE_TERMS, square) - angle.low * x;
    cb_wide cosine = cb_wide_sum(1, -square / 2);
    return (cb_sin_cos){x + sine_rest, cosine.high + (cosine.low + cosine_rest)};
}

// 0 - x rather than -x, so that no right angle has a negative zero.
static cb_sin_cos add_quarter_turns(cb_sin_cos v, int quarters) {
    switch (quarters % 4) {
    case 1:
        return (cb_sin_cos){v.cos, 0 - v.sin};
    case 2:
        return (cb_sin_cos){0 - v.sin, 0 - v.cos};
    case 3:
        return (cb_sin_cos){0 - v.cos, v.sin};
    default:
        return v;
    }
}

// Odd eighths matter as well as even ones: a quaternion holds half of a right angle, and makes an
// exact matrix only if its sine and cosine are equal.
static cb_sin_cos of_eighth_turns(int eighths) {
    cb_sin_cos start = eighths % 2 ? (cb_sin_cos){M_SQRT1_2, M_SQRT1_2} : (cb_sin_cos){0, 1};
    return add_quarter_turns(start, eighths / 2);
}

static cb_sin_cos of_positive(double angle) {
    double eighths = floor(angle * (4 / CB_PI) + 0.5);
    if (eighths * (CB_PI / 4) == angle) {
        return of_eighth_turns((int)fmod(eighths, 8));
    }
    if (angle > LARGEST_REDUCED_EXACTLY) {
        angle = fmod(angle, 2 * CB_PI);
    }
    int quarters = (int)(angle * (2 / CB_PI) + 0.5);
    cb_wide rest = cb_wide_sum(angle - quarters * QUARTER_TURN[0], -quarters * QUARTER_TURN[1]);
    rest = cb_wide_sum(rest.high, rest.low - quarters * QUARTER_TURN[2]);
    return add_quarter_turns(near_zero(rest), quarters);
}

cb_sin_cos cb_sincos(double radians) {
    if (!isfinite(radians)) {
        return (cb_sin_cos){NAN, NAN};
    }
    cb_sin_cos v = of_positive(fabs(radians));
    return (cb_sin_cos){radians < 0 ? 0 - v.sin : v.sin, v.cos};
}

cb_sin_cos cb_sincos_degrees(double degrees) {
    return cb_sincos(cb_radians(fmod(degrees, 360)));
}

double cb_sin(double radians) {
    return cb_sincos(radians).sin;
}

double cb_cos(double radians) {
    return cb_sincos(radians).cos;
}

double cb_tan(double radians) {
    cb_sin_cos v = cb_sincos(radians);
    return v.sin / v.cos;
}
