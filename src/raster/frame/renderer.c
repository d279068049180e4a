#include "raster/frame/renderer.h"

#include "base/array.h"
#include "base/fail.h"

#include <stdlib.h>
#include <string.h>

static bool check_def(const cb_renderer_def *def, cb_error *error) {
    if (def->threads < 0 || def->threads > CB_MAX_THREADS) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "threads must be 1 to %d, or 0 for one a core, not %d", CB_MAX_THREADS,
                       def->threads);
    }
    if (!cb_simd_available(def->simd)) {
        const char *name = cb_simd_name(def->simd);
        return cb_fail(error, CB_ERROR_UNSUPPORTED, "this machine has no %s; its widest SIMD is %s",
                       name ? name : "such SIMD", cb_simd_name(cb_simd_widest()));
    }
    return true;
}

static bool start_workers(cb_renderer *renderer, int threads) {
    threads = threads > 0 ? threads : cb_core_count();
    renderer->workers = cb_workers_create(threads < CB_MAX_THREADS ? threads : CB_MAX_THREADS);
    if (!renderer->workers) {
        return false;
    }
    size_t count = (size_t)cb_workers_count(renderer->workers);
    renderer->scratch = cb_allocate_aligned(count, sizeof *renderer->scratch, true);
    return renderer->scratch != NULL;
}

cb_renderer *cb_renderer_create(const cb_renderer_def *def, cb_error *error) {
    cb_renderer_def wanted = def ? *def : (cb_renderer_def){0};
    if (!check_def(&wanted, error)) {
        return NULL;
    }
    cb_renderer *renderer = calloc(1, sizeof *renderer);
    if (renderer) {
        renderer->simd = wanted.simd == CB_SIMD_AUTO ? cb_simd_widest() : wanted.simd;
        renderer->kernels = cb_kernels_for(renderer->simd);
        renderer->frame.renderer = renderer;
        renderer->allowance.memory.limit = CB_DEFAULT_RENDERER_MEMORY;
    }
    if (!renderer || !start_workers(renderer, wanted.threads)) {
        cb_renderer_destroy(renderer);
        cb_fail_memory(error);
        return NULL;
    }
    return renderer;
}

static void release_scratch(cb_tile_scratch *scratch) {
    for (int i = 0; i < CB_BUFFER_COUNT; i++) {
        free(scratch->buffers[i].bytes);
        scratch->buffers[i] = (cb_workspace){0};
    }
}

static void release_draws(cb_frame *frame) {
    for (size_t i = 0; i < frame->list_capacity; i++) {
        cb_draw_list_free(&frame->lists[i]);
    }
    cb_surface_copies_free(&frame->materials);
    free(frame->lists);
    *frame = (cb_frame){.renderer = frame->renderer, .began = frame->began};
}

void cb_renderer_release(cb_renderer *renderer) {
    for (int i = 0; renderer->scratch && i < cb_workers_count(renderer->workers); i++) {
        release_scratch(&renderer->scratch[i]);
    }
    release_draws(&renderer->frame);
    for (size_t i = 0; i < renderer->batch_capacity; i++) {
        cb_batch_free(&renderer->batches[i]);
    }
    free(renderer->batches);
    free(renderer->surveys);
    cb_caster_memory_free(&renderer->casters);
    renderer->batches = NULL;
    renderer->surveys = NULL;
    renderer->batch_capacity = renderer->survey_capacity = 0;
    cb_budget_close(&renderer->allowance.memory);
}

void cb_renderer_destroy(cb_renderer *renderer) {
    if (!renderer) {
        return;
    }
    cb_renderer_release(renderer);
    cb_workers_destroy(renderer->workers);
    free(renderer->scratch);
    free(renderer);
}

// The default is for when nobody has said how much there is.
void cb_renderer_share_budget(cb_renderer *renderer, cb_budget *job) {
    cb_renderer_release(renderer);
    bool limited = renderer->memory_limit > 0 || cb_budget_is_limited(job);
    renderer->allowance.memory.outer = job;
    renderer->allowance.memory.limit =
        limited ? renderer->memory_limit : CB_DEFAULT_RENDERER_MEMORY;
}

void cb_renderer_limit_memory(cb_renderer *renderer, size_t bytes) {
    renderer->memory_limit = bytes;
    cb_renderer_share_budget(renderer, renderer->allowance.memory.outer);
}

cb_simd cb_renderer_simd(const cb_renderer *renderer) {
    return renderer->simd;
}

int cb_renderer_threads(const cb_renderer *renderer) {
    return cb_workers_count(renderer->workers);
}

cb_frame_times cb_renderer_times(const cb_renderer *renderer) {
    return renderer->times;
}
