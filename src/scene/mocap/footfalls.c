#include "scene/mocap/footfalls.h"

#include "math/space.h"

#include <string.h>

// Lengths are in legs. A walk covers about 1.5 a second, and a swinging foot three times that.
#define STILL_SPEED 0.35
#define LEAVING_SPEED 0.7  // a foot that has been still stays planted up to this
#define SHARE_OF_PACE 0.12 // of the hips' speed, which is allowed on top, as a runner's foot skids
#define NEAR_THE_FLOOR 0.1
#define HIGHEST_ANKLE 0.35 // of a foot that stands, on its toes if need be
#define FURTHEST_CREEP 0.25
#define SHORTEST_SECONDS 0.06 // of a footfall, or of a gap in one
#define RELEASE_SECONDS 0.3
#define MOST_ROWS 64 // in any window, so that the work stays linear at any frame time

static size_t rows_in(cb_timing timing, double seconds) {
    return (size_t)fmin(fmax(floor(seconds / timing.step + 0.5), 1), MOST_ROWS);
}

static cb_run window(cb_timing timing, size_t row, size_t reach) {
    return (cb_run){row > reach ? row - reach : 0,
                    row + reach < timing.rows ? row + reach + 1 : timing.rows};
}

bool cb_next_run(const bool *flags, size_t rows, bool value, cb_run *run) {
    for (run->first = run->end; run->first < rows && flags[run->first] != value;) {
        run->first++;
    }
    for (run->end = run->first; run->end < rows && flags[run->end] == value;) {
        run->end++;
    }
    return run->first < rows;
}

// ---- Finding footfalls ----

typedef struct trail {
    const cb_vec3 *points, *hips;
    cb_timing timing;
    bool *still;
} trail;

static double speed_at(const trail *t, size_t row) {
    cb_run around = window(t->timing, row, rows_in(t->timing, 0.025));
    size_t first = around.first, last = around.end - 1;
    double way = cb_vec3_distance(t->points[first], t->points[last]) -
                 SHARE_OF_PACE * cb_vec3_distance(t->hips[first], t->hips[last]);
    return last > first ? way / ((double)(last - first) * t->timing.step) : 0;
}

static void set_run(bool *flags, cb_run run, bool value) {
    memset(flags + run.first, value, run.end - run.first);
}

static bool is_brief(cb_timing timing, cb_run run) {
    return run.first > 0 && run.end < timing.rows &&
           (double)(run.end - run.first) * timing.step < SHORTEST_SECONDS;
}

static void drop_false_footfalls(const trail *t) {
    for (cb_run run = {0}; cb_next_run(t->still, t->timing.rows, true, &run);) {
        double slowest = INFINITY;
        for (size_t row = run.first; row < run.end; row++) {
            slowest = fmin(slowest, speed_at(t, row));
        }
        set_run(t->still, run, slowest < STILL_SPEED && !is_brief(t->timing, run));
    }
    for (cb_run run = {0}; cb_next_run(t->still, t->timing.rows, false, &run);) {
        set_run(t->still, run, is_brief(t->timing, run));
    }
}

// A foot that is dragged slowly is let go now and then, to catch up.
static void release_creeping_feet(const trail *t) {
    for (size_t row = 0, start = 0; row < t->timing.rows; row++) {
        start = t->still[start] && t->still[row] ? start : row;
        if (cb_vec3_distance(t->points[row], t->points[start]) > FURTHEST_CREEP) {
            size_t end = window(t->timing, row, rows_in(t->timing, RELEASE_SECONDS)).end;
            set_run(t->still, (cb_run){row, end}, false);
            start = row;
        }
    }
}

// Both feet share one floor, as one of them may never come down.
static void mark_still(const cb_vec3 *points, const cb_vec3 *hips, cb_timing timing,
                       bool *still[2]) {
    double levels[CB_MAX_STUDIED_POSES];
    int count = timing.rows < CB_MAX_STUDIED_POSES ? (int)timing.rows : CB_MAX_STUDIED_POSES;
    for (int i = 0; i < count; i++) {
        size_t row = (size_t)i * timing.rows / (size_t)count;
        levels[i] = fmin(points[row].y, points[timing.rows + row].y);
    }
    double highest = fmin(cb_quantile(levels, count, 0.1), HIGHEST_ANKLE) + NEAR_THE_FLOOR;
    for (size_t side = 0; side < 2; side++) {
        trail t = {points + side * timing.rows, hips, timing, still[side]};
        for (size_t row = 0; row < timing.rows; row++) {
            t.still[row] = t.points[row].y < highest && speed_at(&t, row) < LEAVING_SPEED;
        }
        drop_false_footfalls(&t);
        release_creeping_feet(&t);
    }
}

bool cb_footfalls_find(cb_footfalls *falls, const cb_performer *performer, cb_store *store,
                       cb_error *error) {
    size_t rows = performer->timing.rows;
    cb_vec3 *points = cb_store_allocate(store, 5 * rows, sizeof *points, error);
    bool *flags = points ? cb_store_allocate(store, 4 * rows, sizeof *flags, error) : NULL;
    if (!flags) {
        return false;
    }
    for (size_t row = 0; row < rows; row++) {
        cb_body_pose pose;
        performer->pose(performer->self, row, &pose);
        points[4 * rows + row] =
            cb_vec3_scale((cb_vec3){pose.hips.x, 0, pose.hips.z}, 1 / pose.leg_length);
        for (size_t side = 0; side < 2; side++) {
            points[side * rows + row] = cb_vec3_scale(pose.ankles[side], 1 / pose.leg_length);
            points[(2 + side) * rows + row] = cb_vec3_scale(pose.toes[side], 1 / pose.leg_length);
        }
    }
    *falls = (cb_footfalls){{flags, flags + rows}, {flags + 2 * rows, flags + 3 * rows}};
    mark_still(points, points + 4 * rows, performer->timing, falls->ankles);
    mark_still(points + 2 * rows, points + 4 * rows, performer->timing, falls->toes);
    return true;
}

// ---- Curves ----

double cb_fade(double t) {
    return t < 1 ? 1 - t * t * (3 - 2 * t) : 0;
}

void cb_fade_between(cb_vec3 *values, const bool *held, cb_timing timing, double seconds) {
    for (cb_run gap = {0}; cb_next_run(held, timing.rows, false, &gap);) {
        cb_vec3 before = gap.first > 0 ? values[gap.first - 1] : (cb_vec3){0};
        cb_vec3 after = gap.end < timing.rows ? values[gap.end] : (cb_vec3){0};
        double width = seconds / timing.step;
        if (gap.first > 0 && gap.end < timing.rows) {
            width = fmin(width, (double)(gap.end - gap.first + 1));
        }
        for (size_t row = gap.first; row < gap.end; row++) {
            values[row] = cb_vec3_add_scaled(
                cb_vec3_scale(before, cb_fade((double)(row - gap.first + 1) / width)), after,
                cb_fade((double)(gap.end - row) / width));
        }
    }
}

static void blur(const double *from, double *to, cb_timing timing, size_t reach) {
    for (size_t row = 0; row < timing.rows; row++) {
        cb_run around = window(timing, row, reach);
        double sum = 0;
        for (size_t i = around.first; i < around.end; i++) {
            sum += from[i];
        }
        to[row] = sum / (double)(around.end - around.first);
    }
}

// Each peak is first widened by as much as the two blurs then reach.
void cb_smooth_above(double *values, double *scratch, cb_timing timing, double seconds) {
    size_t reach = rows_in(timing, seconds / 2);
    for (size_t row = 0; row < timing.rows; row++) {
        cb_run around = window(timing, row, 2 * reach);
        scratch[row] = 0;
        for (size_t i = around.first; i < around.end; i++) {
            scratch[row] = fmax(scratch[row], values[i]);
        }
    }
    blur(scratch, values, timing, reach);
    blur(values, scratch, timing, reach);
    memcpy(values, scratch, timing.rows * sizeof *values);
}
