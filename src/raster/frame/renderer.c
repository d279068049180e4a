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

static void *allocate_zeroed(size_t alignment, size_t size) {
    void *memory = aligned_alloc(alignment, size);
    return memory ? memset(memory, 0, size) : NULL;
}

static bool start_workers(cb_renderer *renderer, int threads) {
    threads = threads > 0 ? threads : cb_core_count();
    renderer->workers = cb_workers_create(threads < CB_MAX_THREADS ? threads : CB_MAX_THREADS);
    if (!renderer->workers) {
        return false;
    }
    size_t count = (size_t)cb_workers_count(renderer->workers);
    renderer->scratch = allocate_zeroed(_Alignof(cb_tile_scratch), count * sizeof(cb_tile_scratch));
    for (size_t i = 0; renderer->scratch && i < count; i++) {
        renderer->scratch[i].tile = allocate_zeroed(64, renderer->kernels->tile_size);
        if (!renderer->scratch[i].tile) {
            return false;
        }
    }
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
    }
    if (!renderer || !start_workers(renderer, wanted.threads)) {
        cb_renderer_destroy(renderer);
        cb_fail_memory(error);
        return NULL;
    }
    return renderer;
}

void cb_renderer_destroy(cb_renderer *renderer) {
    if (!renderer) {
        return;
    }
    for (int i = 0; renderer->scratch && i < cb_workers_count(renderer->workers); i++) {
        free(renderer->scratch[i].tile);
        free(renderer->scratch[i].layers.at);
        cb_bin_free(&renderer->scratch[i].bin);
    }
    for (size_t i = 0; i < renderer->frame.list_capacity; i++) {
        cb_draw_list_free(&renderer->frame.lists[i]);
    }
    for (size_t i = 0; i < renderer->batch_capacity; i++) {
        cb_batch_free(&renderer->batches[i]);
    }
    cb_workers_destroy(renderer->workers);
    cb_surface_copies_free(&renderer->frame.materials);
    free(renderer->frame.lists);
    free(renderer->scratch);
    free(renderer->batches);
    free(renderer->surveys);
    free(renderer->shadow_depths);
    free(renderer);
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
