// The inverse trigonometric functions, all through the arc tangent of a ratio from 0 to 1.
#include "math/elementary.h"

#include "math/series.h"
#include "math/wide.h"

#include <math.h>

static const cb_wide QUARTER_TURN = {0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54};

// atan(k / 8).
static const cb_wide OF_EIGHTHS[] = {
    {0, 0},
    {0x1.fd5ba9aac2f6ep-4, -0x1.cd37686760c17p-59},
    {0x1.f5b75f92c80ddp-3, 0x1.8ab6e3cf7afbdp-57},
    {0x1.6f61941e4def1p-2, -0x1.c63aae6f6e918p-56},
    {0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56},
    {0x1.1e00babdefeb4p-1, -0x1.928df287a668fp-58},
    {0x1.4978fa3269ee1p-1, 0x1.2419a87f2a458p-56},
    {0x1.700a7c5784634p-1, -0x1.8c34d25aadef6p-56},
    {0x1.921fb54442d18p-1, 0x1.1a62633145c07p-55},
};

// atan t = t - t³/3 + t⁵/5 - ..., until a term is below 2⁻⁵⁸ t at t = 1/8.
static const double TERMS[] = {
    -1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11, 1.0 / 13, -1.0 / 15, 1.0 / 17,
};

// atan r = atan c + atan t, where c is r rounded down to eighths and t = (r - c) / (1 + r·c).
static cb_wide of_ratio(double ratio) {
    int eighths = (int)(ratio * 8);
    double c = eighths / 8.0;
    double t = (ratio - c) / (1 + ratio * c);
    double rest = t * t * t * CB_SERIES(TERMS, t * t);
    return cb_wide_add(OF_EIGHTHS[eighths], (cb_wide){t, rest});
}

static cb_wide quarter_turns_less(double quarters, cb_wide angle) {
    cb_wide whole = {quarters * QUARTER_TURN.high, quarters * QUARTER_TURN.low};
    return cb_wide_add(whole, (cb_wide){-angle.high, -angle.low});
}

double cb_atan2(double y, double x) {
    if (isnan(x) || isnan(y)) {
        return NAN;
    }
    double across = fabs(x), up = fabs(y);
    cb_wide angle;
    if (up == across) {
        angle = OF_EIGHTHS[up == 0 ? 0 : 8];
    } else if (up < across) {
        angle = of_ratio(up / across);
    } else {
        angle = quarter_turns_less(1, of_ratio(across / up));
    }
    if (x < 0) {
        angle = quarter_turns_less(2, angle);
    }
    return y < 0 ? -angle.high : angle.high;
}

// sqrt(1 - x²), the other side of the right triangle, or 0 past ±1.
static double other_side(double x) {
    if (fabs(x) >= 1) {
        return 0;
    }
    return sqrt(cb_wide_add((cb_wide){1, 0}, cb_wide_product(-x, x)).high);
}

double cb_asin(double x) {
    return cb_atan2(x, other_side(x));
}

double cb_acos(double x) {
    return cb_atan2(other_side(x), x);
}
