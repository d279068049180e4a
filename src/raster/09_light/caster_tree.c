// Building the tree. Faces are sorted along a Z-shaped curve across the light's view, so that
// neighbours in the list lie together; sixteen in a row are then a leaf, sixteen leaves a node, and
// so on. A small part is sorted as one thing, and is a leaf by itself. The sort is stable, so the
// tree does not depend on how the threads shared the work.
#include "raster/09_light/caster_tree.h"

#include "raster/09_light/caster_store.h"
#include "raster/frame/renderer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DIGIT_BITS = 10,
    DIGITS = 1 << DIGIT_BITS,
    LEAST_JOB_ENTRIES = 4096,
    LARGE_FACE = 16, // typical faces across
};

typedef struct tally {
    size_t draws, entries, wholes;
} tally;

typedef struct builder {
    cb_renderer *renderer;
    cb_caster_tree *tree;
    tally *starts; // of each batch's share
    size_t job_count;
    uint64_t *spare;
    uint32_t (*counts)[DIGITS]; // for each job
    int shift;                  // of the digit that is being sorted by
} builder;

// Rows: two directions across the light, and the direction towards it.
static cb_mat4 light_axes(cb_vec3 towards) {
    cb_vec3 up = fabs(towards.y) < 0.99 ? (cb_vec3){0, 1, 0} : (cb_vec3){0, 0, -1};
    cb_vec3 x = cb_vec3_normalize(cb_vec3_cross(up, towards)), y = cb_vec3_cross(towards, x);
    return (cb_mat4){{{x.x, x.y, x.z, 0},
                      {y.x, y.y, y.z, 0},
                      {towards.x, towards.y, towards.z, 0},
                      {0, 0, 0, 1}}};
}

static size_t parents_of(size_t count) {
    return (count + CB_BRANCHES - 1) / CB_BRANCHES;
}

// ---- Listing the faces ----

static bool casts(const cb_draw_record *draw) {
    const cb_surface *material = draw->material;
    return draw->part->face_count > 0 &&
           (material->alpha == CB_ALPHA_OPAQUE || material->color[3] >= cb_alpha_cutoff(material));
}

static size_t entries_of(const cb_draw_record *draw) {
    return cb_is_whole_leaf(draw) ? 1 : (size_t)draw->part->face_count;
}

static void count_batch(void *context, size_t job, int worker) {
    (void)worker;
    const builder *b = context;
    const cb_batch *batch = &b->renderer->batches[job];
    tally sum = {0};
    for (size_t i = 0; i < batch->draw_count; i++) {
        if (casts(&batch->draws[i])) {
            sum.draws++;
            sum.entries += entries_of(&batch->draws[i]);
            sum.wholes += cb_is_whole_leaf(&batch->draws[i]);
        }
    }
    b->starts[job] = sum;
}

static void list_batch(void *context, size_t job, int worker) {
    (void)worker;
    const builder *b = context;
    const cb_batch *batch = &b->renderer->batches[job];
    size_t number = b->starts[job].draws;
    uint64_t *next = b->tree->entries + b->starts[job].entries;
    for (size_t i = 0; i < batch->draw_count; i++) {
        const cb_draw_record *draw = &batch->draws[i];
        if (casts(draw)) {
            b->tree->draws[number] = draw;
            b->renderer->kernels->list_casters(b->tree, number++, next);
            next += entries_of(draw);
        }
    }
}

static bool list_faces(builder *b) {
    cb_renderer *renderer = b->renderer;
    cb_caster_memory *memory = &renderer->casters;
    cb_allowance *allowance = &renderer->allowance;
    b->starts = cb_workspace_room(&memory->starts, renderer->batch_count, sizeof(tally), allowance);
    if (!b->starts) {
        return false;
    }
    cb_workers_run(renderer->workers, renderer->batch_count, count_batch, b);
    tally all = {0};
    for (size_t i = 0; i < renderer->batch_count; i++) {
        tally own = b->starts[i];
        b->starts[i] = all;
        all = (tally){all.draws + own.draws, all.entries + own.entries, all.wholes + own.wholes};
    }
    cb_caster_tree *tree = b->tree;
    tree->entry_count = all.entries;
    tree->whole_count = all.wholes;
    tree->draws = cb_workspace_room(&memory->draws, all.draws, sizeof(void *), allowance);
    tree->entries =
        cb_workspace_room(&memory->entries, 2 * all.entries, sizeof(uint64_t), allowance);
    tree->hulls = cb_workspace_room(&memory->hulls, all.wholes, sizeof(cb_hull), allowance);
    if (!tree->draws || !tree->entries || !tree->hulls) {
        return false;
    }
    b->spare = tree->entries + all.entries;
    cb_workers_run(renderer->workers, renderer->batch_count, list_batch, b);
    return true;
}

// ---- Sorting them, a digit at a time from the lowest ----

// Where a job's share of `count` things starts.
static size_t share_of(const builder *b, size_t count, size_t job) {
    return (size_t)((uint64_t)count * job / b->job_count);
}

static void count_digits(void *context, size_t job, int worker) {
    (void)worker;
    const builder b = *(const builder *)context;
    const uint64_t *entries = b.tree->entries;
    uint32_t *counts = memset(b.counts[job], 0, sizeof *b.counts);
    size_t end = share_of(&b, b.tree->entry_count, job + 1);
    for (size_t i = share_of(&b, b.tree->entry_count, job); i < end; i++) {
        counts[(entries[i] >> b.shift) % DIGITS]++;
    }
}

static void deal_by_digit(void *context, size_t job, int worker) {
    (void)worker;
    const builder b = *(const builder *)context;
    const uint64_t *entries = b.tree->entries;
    uint32_t *next = b.counts[job];
    size_t end = share_of(&b, b.tree->entry_count, job + 1);
    for (size_t i = share_of(&b, b.tree->entry_count, job); i < end; i++) {
        b.spare[next[(entries[i] >> b.shift) % DIGITS]++] = entries[i];
    }
}

static void turn_counts_into_starts(const builder *b) {
    uint32_t start = 0;
    for (size_t digit = 0; digit < DIGITS; digit++) {
        for (size_t job = 0; job < b->job_count; job++) {
            uint32_t count = b->counts[job][digit];
            b->counts[job][digit] = start;
            start += count;
        }
    }
}

static bool sort_faces(builder *b) {
    cb_renderer *renderer = b->renderer;
    size_t jobs = b->tree->entry_count / LEAST_JOB_ENTRIES + 1, most = cb_jobs_wanted(renderer) / 4;
    b->job_count = jobs < most ? jobs : most;
    b->counts = cb_workspace_room(&renderer->casters.counts, b->job_count, sizeof *b->counts,
                                  &renderer->allowance);
    if (!b->counts) {
        return false;
    }
    for (b->shift = CB_NAME_BITS; b->shift < 64; b->shift += DIGIT_BITS) {
        cb_workers_run(renderer->workers, b->job_count, count_digits, b);
        turn_counts_into_starts(b);
        cb_workers_run(renderer->workers, b->job_count, deal_by_digit, b);
        uint64_t *sorted = b->spare;
        b->spare = b->tree->entries;
        b->tree->entries = sorted;
    }
    return true;
}

// ---- The boxes ----

static void bound_leaves(void *context, size_t job, int worker) {
    (void)worker;
    const builder *b = context;
    const cb_caster_tree *tree = b->tree;
    size_t wholes = tree->whole_count, loose = tree->leaf_count - wholes;
    for (size_t i = share_of(b, wholes, job), end = share_of(b, wholes, job + 1); i < end; i++) {
        cb_bound_whole_leaf(tree, i);
    }
    b->renderer->kernels->bound_casters(tree, wholes + share_of(b, loose, job),
                                        wholes + share_of(b, loose, job + 1));
}

static void empty_the_rest(cb_boxes *level, size_t box_count) {
    for (size_t i = box_count; i % CB_BRANCHES != 0; i++) {
        for (int side = 0; side < CB_SIDES; side++) {
            level[i / CB_BRANCHES].side[side][i % CB_BRANCHES] = -INFINITY;
        }
    }
}

static void bound_nodes(cb_boxes *parents, const cb_boxes *nodes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (int side = 0; side < CB_SIDES; side++) {
            float most = -INFINITY;
            for (int child = 0; child < CB_BRANCHES; child++) {
                most = nodes[i].side[side][child] > most ? nodes[i].side[side][child] : most;
            }
            parents[i / CB_BRANCHES].side[side][i % CB_BRANCHES] = most;
        }
    }
    empty_the_rest(parents, count);
}

// Large single faces have been sorted to the end. The tree is left at least one entry.
static size_t count_backdrops(const cb_caster_tree *tree) {
    size_t count = 0;
    while (count <= CB_MOST_BACKDROPS && count + 1 < tree->entry_count &&
           tree->entries[tree->entry_count - 1 - count] >> CB_NAME_BITS >= (CB_LOOSE | CB_LARGE)) {
        count++;
    }
    return count <= CB_MOST_BACKDROPS ? count : 0;
}

static bool bound_tree(builder *b) {
    cb_caster_tree *tree = b->tree;
    tree->backdrop_count = count_backdrops(tree);
    tree->entry_count -= tree->backdrop_count;
    tree->leaf_count = tree->whole_count + parents_of(tree->entry_count - tree->whole_count);
    size_t all_nodes = tree->leaf_count / (CB_BRANCHES - 1) + CB_TREE_LEVELS;
    cb_boxes **level = tree->levels;
    *level = cb_workspace_room(&b->renderer->casters.nodes, all_nodes, sizeof(cb_boxes),
                               &b->renderer->allowance);
    if (!*level) {
        return false;
    }
    cb_workers_run(b->renderer->workers, b->job_count, bound_leaves, b);
    empty_the_rest(*level, tree->leaf_count);
    for (size_t count = parents_of(tree->leaf_count); count > 1; count = parents_of(count)) {
        level[1] = level[0] + count;
        bound_nodes(level[1], level[0], count);
        level++;
    }
    tree->root_level = (int)(level - tree->levels);
    return true;
}

// ---- The whole ----

// The curve covers only where two draws may overlap, so a wide floor does not coarsen it. False if
// there is no such place, and so no shadow.
static bool lay_grid(cb_caster_tree *tree, const cb_frame_extent *extent) {
    cb_vec3 size = cb_vec3_sub(extent->shared_max, extent->shared_min);
    if (!(extent->face_size > 0 && size.x > 0 && size.y > 0)) {
        return false;
    }
    tree->grid_left = (float)extent->shared_min.x;
    tree->grid_bottom = (float)extent->shared_min.y;
    tree->cells_a_unit = (float)((1 << CB_CELL_BITS) / fmax(size.x, size.y));
    tree->large_reach = (float)(extent->face_size * LARGE_FACE / 2);
    return true;
}

// Each thread has casters set up from the last frame, which mean nothing now.
static bool clear_stores(cb_renderer *renderer, const cb_caster_tree *tree) {
    for (int i = 0; i < cb_workers_count(renderer->workers); i++) {
        if (!cb_caster_store_reset(&renderer->scratch[i].buffers[CB_CASTERS], tree,
                                   &renderer->allowance)) {
            return false;
        }
    }
    return true;
}

static float depth_span(const cb_pass *pass) {
    const cb_mat4 *m = &pass->exact_from_screen;
    double step = cb_vec3_length((cb_vec3){m->m[0][2], m->m[1][2], m->m[2][2]});
    return m->m[3][2] == 0 ? (float)(2 * step / fabs(m->m[3][3])) : 0;
}

bool cb_find_casters(cb_renderer *renderer, cb_pass *pass, cb_caster_tree *tree) {
    cb_mat4 axes = light_axes(cb_vec3_normalize(renderer->frame.def.light.direction));
    cb_frame_extent extent;
    if (!cb_measure_frame(renderer, axes, &extent)) {
        return false;
    }
    *tree = (cb_caster_tree){.axes = cb_matrix_round(axes), .depth_span = depth_span(pass)};
    builder b = {.renderer = renderer, .tree = tree};
    if (lay_grid(tree, &extent) && !list_faces(&b)) {
        return false;
    }
    if (tree->entry_count == 0) {
        return true;
    }
    pass->casters = tree;
    pass->probe = cb_matrix_round(cb_mat4_mul(axes, pass->exact_from_screen));
    return sort_faces(&b) && bound_tree(&b) && clear_stores(renderer, tree);
}

void cb_caster_memory_free(cb_caster_memory *memory) {
    free(memory->starts.bytes);
    free(memory->draws.bytes);
    free(memory->entries.bytes);
    free(memory->hulls.bytes);
    free(memory->counts.bytes);
    free(memory->nodes.bytes);
    *memory = (cb_caster_memory){0};
}
