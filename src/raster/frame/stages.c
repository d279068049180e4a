// Spreading a pass over the threads: batches of draws first, then bins of tiles. How the work is
// cut up depends on the thread count, but the order of the faces in each tile does not.
#include "raster/frame/renderer.h"

#include "base/array.h"

#include <stdatomic.h>

enum { LEAST_BATCH_FACES = 1024 };

static bool split_list(cb_renderer *renderer, const cb_draw_list *list, size_t batch_faces) {
    size_t count = (list->face_count + batch_faces / 2) / batch_faces;
    count = count < 1 ? 1 : count;
    count = count < list->count ? count : list->count;
    if (!CB_RESERVE_ZEROED(renderer->batches, renderer->batch_capacity,
                           renderer->batch_count + count)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        cb_batch *batch = &renderer->batches[renderer->batch_count++];
        size_t first = list->count * i / count;
        batch->draws = list->draws + first;
        batch->draw_count = list->count * (i + 1) / count - first;
    }
    return true;
}

bool cb_split_into_batches(cb_renderer *renderer, size_t face_count) {
    size_t batch_faces = face_count / cb_jobs_wanted(renderer);
    batch_faces = batch_faces > LEAST_BATCH_FACES ? batch_faces : LEAST_BATCH_FACES;
    renderer->batch_count = 0;
    for (size_t i = 0; i < renderer->frame.list_count; i++) {
        if (!split_list(renderer, &renderer->frame.lists[i], batch_faces)) {
            return false;
        }
    }
    return true;
}

typedef struct stage {
    cb_renderer *renderer;
    const cb_pass *pass;
    int jobs_a_bin;
    atomic_bool failed;
} stage;

static void run_batch(void *context, size_t job, int worker) {
    (void)worker;
    stage *s = context;
    cb_batch *batch = &s->renderer->batches[job];
    if (!s->renderer->kernels->geometry(s->pass, batch) || !cb_batch_sort(batch, s->pass)) {
        s->failed = true;
    }
}

bool cb_run_geometry(cb_renderer *renderer, const cb_pass *pass) {
    stage s = {.renderer = renderer, .pass = pass};
    cb_workers_run(renderer->workers, renderer->batch_count, run_batch, &s);
    return !s.failed;
}

static void run_bin(void *context, size_t job, int worker) {
    stage *s = context;
    const cb_renderer *renderer = s->renderer;
    int bin = (int)job / s->jobs_a_bin, tile_count = CB_BIN_TILES / s->jobs_a_bin;
    cb_tile_job tiles = {
        .pass = s->pass,
        .scratch = &renderer->scratch[worker],
        .column = bin % s->pass->bins_across * CB_BIN_COLUMNS,
        .row = bin / s->pass->bins_across * CB_BIN_ROWS,
        .first_tile = (int)job % s->jobs_a_bin * tile_count,
        .tile_count = tile_count,
    };
    if (!cb_bin_collect(&tiles.scratch->bin, (size_t)bin, renderer->batches,
                        renderer->batch_count) ||
        !renderer->kernels->tiles(&tiles)) {
        s->failed = true;
    }
}

// Any thread may get the fullest bin next time. Growing them all now keeps that frame steady.
static bool level_scratch(cb_renderer *renderer) {
    cb_tile_scratch *first = renderer->scratch, *end = first + cb_workers_count(renderer->workers);
    size_t faces = 0, layers = 0;
    for (const cb_tile_scratch *s = first; s < end; s++) {
        faces = s->bin.capacity > faces ? s->bin.capacity : faces;
        layers = s->layers.capacity > layers ? s->layers.capacity : layers;
    }
    for (cb_tile_scratch *s = first; s < end; s++) {
        if (!cb_bin_reserve(&s->bin, faces) ||
            !CB_RESERVE_ALIGNED(s->layers.at, s->layers.capacity, layers)) {
            return false;
        }
    }
    return true;
}

bool cb_run_tiles(cb_renderer *renderer, const cb_pass *pass) {
    size_t bins = (size_t)pass->bins_across * (size_t)pass->bins_down;
    stage s = {.renderer = renderer, .pass = pass, .jobs_a_bin = 1};
    while (s.jobs_a_bin < CB_BIN_TILES && bins * (size_t)s.jobs_a_bin < cb_jobs_wanted(renderer)) {
        s.jobs_a_bin *= 2;
    }
    cb_workers_run(renderer->workers, bins * (size_t)s.jobs_a_bin, run_bin, &s);
    return !s.failed && level_scratch(renderer);
}
