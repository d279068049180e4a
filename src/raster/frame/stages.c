// Spreading a pass over the threads: batches of draws first, then bins of tiles. How the work is
// cut up depends on the thread count, but the order of the faces in each tile does not.
#include "raster/frame/renderer.h"

#include <stdatomic.h>

enum { LEAST_BATCH_FACES = 1024 };

static bool split_list(cb_renderer *renderer, const cb_draw_list *list, size_t batch_faces) {
    size_t count = (list->face_count + batch_faces / 2) / batch_faces;
    size_t least = list->count / CB_MAX_BATCH_DRAWS + 1;
    count = count < least ? least : count;
    count = count < list->count ? count : list->count;
    if (!CB_AFFORD(&renderer->allowance, renderer->batches, renderer->batch_capacity,
                   renderer->batch_count + count, CB_ZEROED)) {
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
    if (!s->failed &&
        (!s->renderer->kernels->geometry(s->pass, batch) || !cb_batch_sort(batch, s->pass))) {
        s->failed = true;
    }
}

bool cb_run_geometry(cb_renderer *renderer, const cb_pass *pass) {
    stage s = {.renderer = renderer, .pass = pass};
    cb_allow_work(pass->allowance, (int64_t)pass->width * pass->height);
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
        .bin = {.batches = renderer->batches},
        .column = bin % s->pass->bins_across * CB_BIN_COLUMNS,
        .row = bin / s->pass->bins_across * CB_BIN_ROWS,
        .first_tile = (int)job % s->jobs_a_bin * tile_count,
        .tile_count = tile_count,
    };
    if (!s->failed && (!cb_bin_collect(&tiles.bin, (size_t)bin, renderer->batch_count,
                                       &tiles.scratch->buffers[CB_BIN_FACES], s->pass->allowance) ||
                       !renderer->kernels->tiles(&tiles))) {
        s->failed = true;
    }
}

static bool prepare_scratch(cb_renderer *renderer) {
    for (int i = 0; i < cb_workers_count(renderer->workers); i++) {
        cb_workspace *tile = &renderer->scratch[i].buffers[CB_TILE_STATE];
        if (!CB_AFFORD(&renderer->allowance, tile->bytes, tile->capacity,
                       renderer->kernels->tile_size, CB_ZEROED)) {
            return false;
        }
    }
    return true;
}

// Any thread may get the fullest tile next time, and growing them all now keeps that frame steady.
// That is only worth a small share of the memory.
static bool level_buffers(cb_renderer *renderer, int which) {
    enum { MOST_LEVELLED = 16 << 20 };
    size_t count = (size_t)cb_workers_count(renderer->workers), largest = 0;
    for (size_t i = 0; i < count; i++) {
        size_t capacity = renderer->scratch[i].buffers[which].capacity;
        largest = capacity > largest ? capacity : largest;
    }
    for (size_t i = 0; i < count && largest * count <= MOST_LEVELLED; i++) {
        cb_workspace *buffer = &renderer->scratch[i].buffers[which];
        if (buffer->capacity < largest &&
            !cb_workspace_grow(buffer, largest, &renderer->allowance)) {
            return false;
        }
    }
    return true;
}

// Each job collects its bin's faces again. With few faces that costs little, and smaller jobs leave
// a thread less time idle at the end.
static int jobs_a_bin(const cb_renderer *renderer, size_t bins) {
    size_t wanted = cb_jobs_wanted(renderer) * (renderer->batch_count == 1 ? 8 : 1);
    int jobs = 1;
    while (jobs < CB_BIN_TILES && bins * (size_t)jobs < wanted) {
        jobs *= 2;
    }
    return jobs;
}

bool cb_run_tiles(cb_renderer *renderer, const cb_pass *pass) {
    size_t bins = (size_t)pass->bins_across * (size_t)pass->bins_down;
    stage s = {.renderer = renderer, .pass = pass, .jobs_a_bin = jobs_a_bin(renderer, bins)};
    if (!prepare_scratch(renderer)) {
        return false;
    }
    cb_workers_run(renderer->workers, bins * (size_t)s.jobs_a_bin, run_bin, &s);
    for (int i = 0; i < CB_BUFFER_COUNT && !s.failed; i++) {
        s.failed = !level_buffers(renderer, i);
    }
    return !s.failed;
}
