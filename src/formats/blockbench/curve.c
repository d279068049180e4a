#include "formats/blockbench/curve.h"

#include <math.h>

bool cb_bb_evaluate_point(cb_molang *molang, const cb_bb_point *point, double time, double value[3],
                          cb_error *error) {
    cb_molang_set_time(molang, time);
    for (int axis = 0; axis < 3; axis++) {
        value[axis] = 0;
        if (point->expressions[axis] &&
            !cb_molang_evaluate(molang, point->expressions[axis], &value[axis], error)) {
            return false;
        }
        value[axis] += point->constants[axis];
    }
    return true;
}

static cb_bb_interpolation rule_between(const cb_bb_key *from, const cb_bb_key *to) {
    if (from->interpolation == CB_BB_CATMULL_ROM || to->interpolation == CB_BB_CATMULL_ROM) {
        return CB_BB_CATMULL_ROM;
    }
    bool bezier = from->interpolation == CB_BB_BEZIER || to->interpolation == CB_BB_BEZIER;
    return bezier ? CB_BB_BEZIER : CB_BB_LINEAR;
}

// A Catmull-Rom span leans on the point before it and the point after. A loop's last key is taken
// to repeat its first, so each end borrows from next to the other end.
static const cb_bb_point *point_before(const cb_bb_curve *curve, const cb_bb_key *key) {
    bool is_first = key == curve->keys, wraps = curve->loops && curve->count >= 3;
    if (key->has_two_points || (is_first && !wraps)) {
        return &key->leaving;
    }
    return is_first ? &curve->keys[curve->count - 2].leaving : &key[-1].leaving;
}

static const cb_bb_point *point_after(const cb_bb_curve *curve, const cb_bb_key *key) {
    bool is_last = key == &curve->keys[curve->count - 1], wraps = curve->loops && curve->count >= 3;
    if (key->has_two_points || (is_last && !wraps)) {
        return &key->arriving;
    }
    return is_last ? &curve->keys[1].arriving : &key[1].arriving;
}

// The cubic Bézier from `from` to `to`, whose inner control points are offsets from those.
static double cubic(double from, double leaving, double arriving, double to, double t) {
    double rest = 1 - t;
    return from + (to - from) * t * t * (3 - 2 * t) +
           3 * t * rest * (rest * leaving + t * arriving);
}

// A Bézier span is cubic in time as well. An ease whose progress is its own parameter inverts that.
static double bezier_parameter(const cb_bb_key *from, const cb_bb_key *to, int axis,
                               double fraction) {
    double gap = to->time - from->time;
    cb_ease ease = {CB_EASE_CUSTOM, fmin(fmax(from->right.times[axis] / gap, 0), 1), 1.0 / 3,
                    fmin(fmax(1 + to->left.times[axis] / gap, 0), 1), 2.0 / 3};
    return cb_ease_apply(&ease, fraction);
}

static bool interpolate(const cb_bb_curve *curve, const cb_bb_key *from, double time,
                        double value[3], cb_error *error) {
    const cb_bb_key *to = from + 1;
    cb_bb_interpolation rule = rule_between(from, to);
    const cb_bb_point *points[4] = {&from->leaving, &to->arriving, point_before(curve, from),
                                    point_after(curve, to)};
    double at[4][3];
    for (int i = 0; i < (rule == CB_BB_CATMULL_ROM ? 4 : 2); i++) {
        if (!cb_bb_evaluate_point(curve->molang, points[i], time, at[i], error)) {
            return false;
        }
    }
    double fraction = (time - from->time) / (to->time - from->time);
    for (int axis = 0; axis < 3; axis++) {
        double a = at[0][axis], b = at[1][axis];
        if (rule == CB_BB_CATMULL_ROM) {
            // The slope at a key is half the step between its neighbours; a handle is a third of
            // it.
            value[axis] = cubic(a, (b - at[2][axis]) / 6, (a - at[3][axis]) / 6, b, fraction);
        } else if (rule == CB_BB_BEZIER) {
            value[axis] = cubic(a, from->right.values[axis], to->left.values[axis], b,
                                bezier_parameter(from, to, axis, fraction));
        } else {
            value[axis] = a + (b - a) * fraction;
        }
    }
    return true;
}

static bool evaluate_span(const cb_bb_curve *curve, size_t span, double time, double value[3],
                          cb_error *error) {
    if (span == 0) {
        return cb_bb_evaluate_point(curve->molang, &curve->keys[0].arriving, time, value, error);
    }
    const cb_bb_key *from = &curve->keys[span - 1], *to = from + 1;
    if (span == curve->count || from->interpolation == CB_BB_STEP || time <= from->time) {
        return cb_bb_evaluate_point(curve->molang, &from->leaving, time, value, error);
    }
    return time < to->time ? interpolate(curve, from, time, value, error)
                           : cb_bb_evaluate_point(curve->molang, &to->arriving, time, value, error);
}

bool cb_bb_evaluate_curve(const cb_bb_curve *curve, size_t span, double time, cb_vec3 *value,
                          cb_error *error) {
    double v[3] = {0};
    bool done = evaluate_span(curve, span, time, v, error);
    *value = (cb_vec3){v[0], v[1], v[2]};
    return done;
}
