// The keys of one channel as the file has them, and the curve through them.
#ifndef CB_FORMATS_BLOCKBENCH_CURVE_H
#define CB_FORMATS_BLOCKBENCH_CURVE_H

#include "formats/blockbench/molang/molang.h"
#include "scene/channel.h"

// Each axis is its constant plus its expression.
typedef struct cb_bb_point {
    double constants[3];
    cb_expression expressions[3];
} cb_bb_point;

typedef enum cb_bb_interpolation {
    CB_BB_LINEAR,
    CB_BB_STEP,
    CB_BB_CATMULL_ROM,
    CB_BB_BEZIER,
} cb_bb_interpolation;

// A Bézier control point for each axis, as offsets from its key.
typedef struct cb_bb_handle {
    double times[3], values[3];
} cb_bb_handle;

typedef struct cb_bb_key {
    cb_channel_kind kind;
    double time;
    size_t place; // in the file's list
    cb_bb_interpolation interpolation;
    bool has_two_points, uses_time;
    cb_bb_point arriving, leaving;
    cb_bb_handle left, right;
} cb_bb_key;

typedef struct cb_bb_curve {
    const cb_bb_key *keys; // of one kind, by time
    size_t count;          // at least 1
    bool loops;
    cb_molang *molang;
} cb_bb_curve;

bool cb_bb_evaluate_point(cb_molang *molang, const cb_bb_point *point, double time, double value[3],
                          cb_error *error);

// Span s ends at key s: span 0 is before the first key, and span `count` after the last. A span
// includes both its ends, so where the curve jumps, two spans differ at one time.
bool cb_bb_evaluate_curve(const cb_bb_curve *curve, size_t span, double time, cb_vec3 *value,
                          cb_error *error);

#endif
