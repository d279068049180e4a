#include "scene/ease.h"

#include <stddef.h>

const char *const cb_ease_names[] = {"linear", "step", "ease-in", "ease-out", "ease-in-out", NULL};

cb_ease cb_ease_named(cb_ease_kind kind) {
    double x1 = kind == CB_EASE_IN || kind == CB_EASE_IN_OUT ? 0.42 : 0;
    double x2 = kind == CB_EASE_OUT || kind == CB_EASE_IN_OUT ? 0.58 : 1;
    return (cb_ease){kind, x1, 0, x2, 1};
}

// One coordinate of the curve, whose outer control points are 0 and 1.
static double bezier(double first, double second, double t) {
    double rest = 1 - t;
    return t * (3 * rest * (rest * first + t * second) + t * t);
}

// x never falls as t rises, so halving finds t, even where the curve stands upright.
static double solve_for_x(const cb_ease *ease, double x) {
    enum { HALVINGS = 40 };
    double low = 0, high = 1;
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        if (bezier(ease->x1, ease->x2, middle) <= x) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

double cb_ease_apply(const cb_ease *ease, double fraction) {
    if (ease->kind == CB_EASE_LINEAR || fraction == 0) {
        return fraction;
    }
    return ease->kind == CB_EASE_STEP ? 0 : bezier(ease->y1, ease->y2, solve_for_x(ease, fraction));
}
