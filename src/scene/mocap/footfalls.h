// When a performer's feet are planted, and smooth ways into and out of what is done about it.
#ifndef CB_SCENE_MOCAP_FOOTFALLS_H
#define CB_SCENE_MOCAP_FOOTFALLS_H

#include "scene/mocap/performer.h"

// For each side, a flag a row: that point is on the floor and still.
typedef struct cb_footfalls {
    bool *ankles[2], *toes[2];
} cb_footfalls;

// The arrays are in `store`.
bool cb_footfalls_find(cb_footfalls *falls, const cb_performer *performer, cb_store *store,
                       cb_error *error);

// Flags that are alike, from `first` to before `end`.
typedef struct cb_run {
    size_t first, end;
} cb_run;

// Steps `run`, which starts zeroed, to the next run of `value`.
bool cb_next_run(const bool *flags, size_t rows, bool value, cb_run *run);

// From 1 at 0 to 0 at 1 and after, level at both ends.
double cb_fade(double t);

// Between the rows that are `held`, values fade to zero and back, or from one run to the next.
void cb_fade_between(cb_vec3 *values, const bool *held, cb_timing timing, double seconds);

// Raises the values to a smooth curve that is nowhere below them. `scratch` is as long.
void cb_smooth_above(double *values, double *scratch, cb_timing timing, double seconds);

#endif
