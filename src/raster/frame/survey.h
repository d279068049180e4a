// Where a frame's draws lie, along three axes of the caller's choice.
#ifndef CB_RASTER_SURVEY_H
#define CB_RASTER_SURVEY_H

#include <cubist/render.h>

// The two greatest of some numbers.
typedef struct cb_top_two {
    float first, second;
} cb_top_two;

typedef struct cb_survey {
    cb_top_two high[3], low[3]; // `low` holds negated coordinates
    int64_t log_size_sum;       // of the draws' face sizes, in units of 2^-23 octaves
    int32_t log_size_max;
    int64_t count;
} cb_survey;

typedef struct cb_frame_extent {
    cb_vec3 min, max;               // around every draw
    cb_vec3 shared_min, shared_max; // around wherever two draws may overlap, so not a lone floor
    double face_size;               // a typical face's side; 0 if nothing was drawn
} cb_frame_extent;

// `axes` takes the eye-centred world to the space to measure in. False means no memory.
bool cb_measure_frame(cb_renderer *renderer, cb_mat4 axes, cb_frame_extent *extent);

#endif
