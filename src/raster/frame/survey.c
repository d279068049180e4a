// Maxima and integer sums do not depend on order, so the result is the same however the draws were
// shared among the threads.
#include "raster/frame/renderer.h"

#include <math.h>
#include <string.h>

static void include(cb_top_two *top, float value) {
    float lesser = value < top->first ? value : top->first;
    top->second = lesser > top->second ? lesser : top->second;
    top->first = value > top->first ? value : top->first;
}

static cb_survey empty_survey(void) {
    const cb_top_two none = {-FLT_MAX, -FLT_MAX};
    return (cb_survey){.high = {none, none, none}, .low = {none, none, none}};
}

// A float's bits, read as an integer, are close to its logarithm.
static int32_t rough_log(float value) {
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static int32_t greater(int32_t a, int32_t b) {
    return a > b ? a : b;
}

// The draw's box along the three axes. Returns its half-diagonal, squared.
static float find_box(const cb_draw_record *draw, const cb_matrix *axes, float *centre,
                      float *reach) {
    const cb_mesh_part *part = draw->part;
    float diagonal = 0;
    for (int axis = 0; axis < 3; axis++) {
        const float *along = axes->m[axis];
        float row[4];
        for (int i = 0; i < 4; i++) {
            row[i] = along[0] * draw->model[0][i] + along[1] * draw->model[1][i] +
                     along[2] * draw->model[2][i];
        }
        centre[axis] = row[3];
        reach[axis] = 0;
        for (int i = 0; i < 3; i++) {
            float side = row[i] * part->reach[i];
            centre[axis] += row[i] * part->centre[i];
            reach[axis] += fabsf(side);
            diagonal += side * side;
        }
    }
    return diagonal;
}

// A part that is not convex may overlap itself, so it counts twice.
static void survey_draw(cb_survey *survey, const cb_draw_record *draw, const cb_matrix *axes) {
    float centre[3], reach[3], diagonal = find_box(draw, axes, centre, reach);
    if (!(diagonal > 0 &&
          diagonal + fabsf(centre[0]) + fabsf(centre[1]) + fabsf(centre[2]) < 1e30f)) {
        return;
    }
    for (int times = draw->part->convex ? 1 : 2; times > 0; times--) {
        for (int axis = 0; axis < 3; axis++) {
            include(&survey->high[axis], centre[axis] + reach[axis]);
            include(&survey->low[axis], reach[axis] - centre[axis]);
        }
    }
    // A cube's six faces have a side of about its half-diagonal; more faces are smaller.
    int32_t faces = draw->part->face_count < 6 ? 6 : draw->part->face_count;
    int32_t log_size = rough_log(sqrtf(diagonal * 6 / (float)faces));
    survey->log_size_sum += log_size;
    survey->log_size_max = greater(survey->log_size_max, log_size);
    survey->count++;
}

typedef struct surveying {
    cb_renderer *renderer;
    cb_matrix axes;
} surveying;

static void survey_batch(void *context, size_t job, int worker) {
    (void)worker;
    const surveying *s = context;
    const cb_batch *batch = &s->renderer->batches[job];
    cb_survey survey = empty_survey();
    for (size_t i = 0; i < batch->draw_count; i++) {
        survey_draw(&survey, &batch->draws[i], &s->axes);
    }
    s->renderer->surveys[job] = survey;
}

static void merge(cb_survey *into, const cb_survey *other) {
    for (int axis = 0; axis < 3; axis++) {
        include(&into->high[axis], other->high[axis].first);
        include(&into->high[axis], other->high[axis].second);
        include(&into->low[axis], other->low[axis].first);
        include(&into->low[axis], other->low[axis].second);
    }
    into->log_size_sum += other->log_size_sum;
    into->log_size_max = greater(into->log_size_max, other->log_size_max);
    into->count += other->count;
}

// The geometric mean of all but the largest, which is likely a floor. It is rounded down to a
// quarter octave so that it holds still while things move.
static double typical_size(const cb_survey *survey) {
    if (survey->count == 0) {
        return 0;
    }
    int64_t mean = survey->count == 1
                       ? survey->log_size_sum
                       : (survey->log_size_sum - survey->log_size_max) / (survey->count - 1);
    // The offset keeps sizes like 1 and 1.5 away from a step, where rounding would tip them.
    int32_t bits = (int32_t)(mean + 77777) & -(1 << 21);
    float size;
    memcpy(&size, &bits, sizeof size);
    return size;
}

bool cb_measure_frame(cb_renderer *renderer, cb_mat4 axes, cb_frame_extent *extent) {
    if (!CB_AFFORD(&renderer->allowance, renderer->surveys, renderer->survey_capacity,
                   renderer->batch_count, CB_PACKED)) {
        return false;
    }
    surveying s = {renderer, cb_matrix_round(axes)};
    cb_workers_run(renderer->workers, renderer->batch_count, survey_batch, &s);
    cb_survey all = empty_survey();
    for (size_t i = 0; i < renderer->batch_count; i++) {
        merge(&all, &renderer->surveys[i]);
    }
    const cb_top_two *high = all.high, *low = all.low;
    *extent = (cb_frame_extent){
        .min = {-low[0].first, -low[1].first, -low[2].first},
        .max = {high[0].first, high[1].first, high[2].first},
        .shared_min = {-low[0].second, -low[1].second, -low[2].second},
        .shared_max = {high[0].second, high[1].second, high[2].second},
        .face_size = typical_size(&all),
    };
    return true;
}
