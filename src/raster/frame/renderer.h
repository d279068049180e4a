// The renderer's insides, shared by the files that run a frame. Every array keeps its memory from
// frame to frame, so a steady frame allocates nothing. No result is kept.
#ifndef CB_RASTER_RENDERER_H
#define CB_RASTER_RENDERER_H

#include "base/clock.h"
#include "base/workers.h"
#include "raster/frame/survey.h"
#include "raster/isa/dispatch.h"

struct cb_frame {
    cb_renderer *renderer;
    cb_frame_def def;
    cb_vec3 eye;
    cb_draw_list *lists;
    size_t list_count, list_capacity;
    bool last_list_is_open; // to cb_draw
    cb_surface_copies materials;
    const char *mistake; // the first thing wrong with a draw
    double began;
};

struct cb_renderer {
    cb_simd simd;
    const cb_kernels *kernels;
    cb_workers *workers;
    cb_tile_scratch *scratch; // one for each worker
    cb_frame frame;
    cb_allowance allowance; // every array counts against it
    size_t memory_limit;    // as it was set, so 0 for the default

    cb_batch *batches;
    size_t batch_count, batch_capacity;
    cb_survey *surveys; // one for each batch
    size_t survey_capacity;
    cb_caster_memory casters;
    cb_frame_times times;
};

// Enough jobs that the threads finish together even when the jobs are unequal.
static inline size_t cb_jobs_wanted(const cb_renderer *renderer) {
    return (size_t)cb_workers_count(renderer->workers) * 16;
}

// Frees every array. The next frame grows them again.
void cb_renderer_release(cb_renderer *renderer);

// Skins and morphs the draws that ask for it. False means no memory.
bool cb_run_deform(cb_renderer *renderer);

// The stages of a pass. Each returns false when the allowance refuses it.
bool cb_split_into_batches(cb_renderer *renderer, size_t face_count);
bool cb_run_geometry(cb_renderer *renderer, const cb_pass *pass);
bool cb_run_tiles(cb_renderer *renderer, const cb_pass *pass);

// Builds the tree of the faces that cast shadows, and hands it to the pass if there can be any.
bool cb_find_casters(cb_renderer *renderer, cb_pass *pass, cb_caster_tree *tree);

#endif
