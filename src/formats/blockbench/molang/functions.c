// Molang's `math.` functions. Angles are degrees.
#include "formats/blockbench/molang/terms.h"

#include "math/elementary.h"

#include <math.h>
#include <string.h>

// clang-format off
enum {
    ABS, ACOS, ASIN, ATAN, ATAN2, CEIL, CLAMP, COPY_SIGN, COS, DIE_ROLL, DIE_ROLL_INTEGER, EXP,
    FLOOR, HERMITE_BLEND, INVERSE_LERP, LERP, LERPROTATE, LN, MAX, MIN, MIN_ANGLE, MOD, PI, POW,
    RANDOM, RANDOM_INTEGER, ROUND, SIGN, SIN, SQRT, TRUNC, FIRST_EASE
};
static const char *const function_names[FIRST_EASE] = {
    "abs", "acos", "asin", "atan", "atan2", "ceil", "clamp", "copy_sign", "cos", "die_roll",
    "die_roll_integer", "exp", "floor", "hermite_blend", "inverse_lerp", "lerp", "lerprotate", "ln",
    "max", "min", "min_angle", "mod", "pi", "pow", "random", "random_integer", "round", "sign",
    "sin", "sqrt", "trunc"
};
// clang-format on

// An easing function's name is a direction and a shape: ease_in_out_cubic.
enum { IN_OUT, IN, OUT, DIRECTIONS };
enum { QUAD, CUBIC, QUART, QUINT, SINE, EXPO, CIRC, BACK, ELASTIC, BOUNCE, SHAPES };
static const char *const direction_names[DIRECTIONS] = {"ease_in_out_", "ease_in_", "ease_out_"};
static const char *const shape_names[SHAPES] = {"quad", "cubic", "quart", "quint",   "sine",
                                                "expo", "circ",  "back",  "elastic", "bounce"};

static const double ln_2 = 0.6931471805599453;

static int index_of(const char *name, const char *const *names, int count) {
    while (--count >= 0 && strcmp(name, names[count]) != 0) {
    }
    return count;
}

int cb_molang_find_function(const char *name) {
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        size_t size = strlen(direction_names[direction]);
        if (strncmp(name, direction_names[direction], size) == 0) {
            int shape = index_of(name + size, shape_names, SHAPES);
            return shape < 0 ? -1 : FIRST_EASE + shape * DIRECTIONS + direction;
        }
    }
    return index_of(name, function_names, FIRST_EASE);
}

// A ball dropped at time 0 lands at 1, and bounces three times, each half as long as the last.
static double fallen(double time) {
    double top = time < 1 ? 0 : time < 2 ? 1.5 : time < 2.5 ? 2.25 : 2.625;
    double half = time < 1 ? 1 : time < 2 ? 0.5 : time < 2.5 ? 0.25 : 0.125;
    return 1 - half * half + (time - top) * (time - top);
}

// Penner's curves. Those that swing do so half as much again when they ease both ways.
static double ease_in(int shape, double t, bool both_ways) {
    switch (shape) {
    case SINE:
        return 1 - cb_sincos_degrees(90 * t).cos;
    case EXPO:
        return t == 0 ? 0 : cb_exp2(10 * t - 10);
    case CIRC:
        return 1 - sqrt(1 - t * t);
    case BACK:
        return t * t * (t + 1.70158 * (both_ways ? 1.525 : 1) * (t - 1));
    case ELASTIC:
        return ease_in(EXPO, t, false) * cb_sincos_degrees((t - 1) * (both_ways ? 800 : 1200)).cos;
    case BOUNCE:
        return 1 - fallen(2.75 * (1 - t));
    default:
        return shape == QUAD ? t * t : t * ease_in(shape - 1, t, false);
    }
}

static double ease(int shape, int direction, double t) {
    if (direction == IN_OUT) {
        return t < 0.5 ? ease_in(shape, 2 * t, true) / 2 : 1 - ease_in(shape, 2 - 2 * t, true) / 2;
    }
    return direction == IN ? ease_in(shape, t, false) : 1 - ease_in(shape, 1 - t, false);
}

static double min_angle(double degrees) {
    return degrees - 360 * floor((degrees + 180) / 360);
}

static double power(double base, double exponent) {
    if (base >= 0 || exponent != floor(exponent)) {
        return cb_pow(base, exponent);
    }
    return fmod(exponent, 2) == 0 ? cb_pow(-base, exponent) : -cb_pow(-base, exponent);
}

static double of_one(int function, double a) {
    switch (function) {
    case ABS:
        return fabs(a);
    case ACOS:
        return cb_degrees(cb_acos(a));
    case ASIN:
        return cb_degrees(cb_asin(a));
    case ATAN:
        return cb_degrees(cb_atan2(a, 1));
    case CEIL:
        return ceil(a);
    case COS:
        return cb_sincos_degrees(a).cos;
    case EXP:
        return cb_exp2(a / ln_2);
    case FLOOR:
        return floor(a);
    case HERMITE_BLEND:
        return a * a * (3 - 2 * a);
    case LN:
        return cb_log2(a) * ln_2;
    case MIN_ANGLE:
        return min_angle(a);
    case ROUND:
        return floor(a + 0.5);
    case SIGN:
        return (a > 0) - (a < 0);
    case SIN:
        return cb_sincos_degrees(a).sin;
    case SQRT:
        return sqrt(a);
    case TRUNC:
        return trunc(a);
    default:
        return CB_PI;
    }
}

// Chance has no place in a picture that must be the same every time: dice give their mean.
double cb_molang_call(int function, double a, double b, double c) {
    int easing = function - FIRST_EASE;
    if (easing >= 0) {
        return a + (b - a) * ease(easing / DIRECTIONS, easing % DIRECTIONS, c);
    }
    switch (function) {
    case ATAN2:
        return cb_degrees(cb_atan2(a, b));
    case CLAMP:
        return a < b ? b : a > c ? c : a;
    case COPY_SIGN:
        return b < 0 ? -fabs(a) : fabs(a);
    case DIE_ROLL:
        return a * (b + c) / 2;
    case DIE_ROLL_INTEGER:
        return floor(a * (b + c) / 2);
    case INVERSE_LERP:
        return (c - a) / (b - a);
    case LERP:
        return a + (b - a) * c;
    case LERPROTATE:
        return a + min_angle(b - a) * c;
    case MAX:
        return a > b ? a : b;
    case MIN:
        return a < b ? a : b;
    case MOD:
        return fmod(a, b);
    case POW:
        return power(a, b);
    case RANDOM:
        return (a + b) / 2;
    case RANDOM_INTEGER:
        return floor((a + b) / 2);
    default:
        return of_one(function, a);
    }
}
