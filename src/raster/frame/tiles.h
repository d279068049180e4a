// The tile kernel: everything from a bin's faces to finished pixels, a tile at a time, without the
// samples ever leaving the cache.
#ifndef CB_RASTER_TILES_H
#define CB_RASTER_TILES_H

#include "raster/05_setup/late.h"
#include "raster/07_visibility/prune.h"
#include "raster/07_visibility/visibility.h"
#include "raster/08_texture/steps.h"
#include "raster/10_blend/blend.h"
#include "raster/11_resolve/resolve.h"

INLINE void move_to(tile *t, int column, int row) {
    const cb_pass *pass = t->pass;
    t->left = column * pass->tile_side;
    t->top = row * pass->tile_side;
    t->width = round_up_to_blocks(clamp_to(pass->width - t->left, (unsigned)pass->tile_side));
    t->height = round_up_to_blocks(clamp_to(pass->height - t->top, (unsigned)pass->tile_side));
}

// The pixels of `columns` × `rows` tiles, from this one on.
INLINE window window_of(const tile *t, int columns, int rows) {
    const cb_pass *pass = t->pass;
    unsigned grid = (unsigned)pass->grid;
    size_t first = (unsigned)t->top / grid * pass->stride + (unsigned)t->left / grid;
    return (window){pass->pixels + first, pass->stride,
                    clamp_to(pass->width - t->left, (unsigned)(columns * pass->tile_side)) / grid,
                    clamp_to(pass->height - t->top, (unsigned)(rows * pass->tile_side)) / grid};
}

static void number_columns(tile *t) {
    vf first = vf_from_int(lane_columns() + (t->left - t->pass->centre_x));
    for (int i = 0; i < CB_TILE / VECTOR_WIDTH; i++) {
        t->x[i] = first + (float)(i * VECTOR_WIDTH);
    }
}

INLINE void number_rows(tile *t, unsigned band, unsigned count) {
    t->band = band;
    vf first = vf_from_int(lane_rows() + (t->top + (int)band - t->pass->centre_y));
    for (unsigned i = 0; i < count / VECTOR_HEIGHT; i++) {
        t->y[i] = first + (float)(i * VECTOR_HEIGHT);
    }
}

// Two spans meet when each starts before the other ends. With the free top bit of each half set,
// one subtraction compares both halves, and the bit survives where there was no borrow.
static size_t choose_faces(const tile *t) {
    const int32_t top_bits = (int32_t)0x80008000;
    int32_t left = t->left / CB_BLOCK, top = t->top / CB_BLOCK;
    cb_span own = cb_span_of((cb_blocks){left, top, left + (int32_t)t->width / CB_BLOCK - 1,
                                         top + (int32_t)t->height / CB_BLOCK - 1});
    int32_t last_from = (CB_NO_BLOCKS - own.to) | top_bits,
            last_to = (CB_NO_BLOCKS - own.from) | top_bits;
    const cb_bin bin = t->bin;
    size_t count = 0;
    for (size_t first = 0; first < bin.count; first += LANES) {
        vi spare = (last_from - vi_load(bin.from + first)) & (last_to - vi_load(bin.to + first));
        vmask touches = vi_equal(spare & top_bits, vi_splat(top_bits));
        if (LANES == 16 || mask_bits(touches)) {
            count += vi_compress(bin.chosen + count, touches, vi_lane_numbers() + (int32_t)first);
        }
    }
    return count;
}

// Whole pixels and whole blocks, and enough of them to fill a run.
INLINE unsigned band_height(unsigned grid) {
    unsigned height = grid;
    while (height % CB_BLOCK != 0 || height < 2 * CB_BLOCK) {
        height += grid;
    }
    return height;
}

// The tile goes in bands, all stored at its top to stay in the cache. If the face is of one colour,
// the first band gives every pixel.
static void draw_in_bands(tile *t, const cb_face *face, const brush *b) {
    unsigned grid = (unsigned)t->pass->grid, band = band_height(grid);
    size_t count = 0;
    for (unsigned y = 0; y < band; y += VECTOR_HEIGHT) {
        for (unsigned x = 0; x < t->width; x += VECTOR_WIDTH) {
            t->uniform[count++] = patch_at(face, x, y, ALL_LANES);
        }
    }
    window whole = window_of(t, 1, 1), out = whole;
    for (unsigned row = 0; row < whole.height; row += band / grid) {
        number_rows(t, row * grid, band);
        shade(t, b, t->uniform, count, ONE_FACE);
        out.first = whole.first + row * whole.stride;
        out.height = clamp_to((int)(band / grid), whole.height - row);
        resolve(t, out);
        if (is_plain(b) && t->pass->show == CB_VIEW_SHADED) {
            fill(whole, whole.first[0]);
            return;
        }
    }
}

static stretch whole_tile(spot room[TILE_SPOTS], const tile *t, const cb_face *face) {
    size_t count = 0;
    for (unsigned y = 0; y < t->height; y += SPOT_ROWS) {
        const uint64_t samples = bits_between(0, clamp_to(SPOT_ROWS, t->height - y) * CB_BLOCK);
        for (unsigned x = 0; x < t->width; x += CB_BLOCK) {
            room[count++] = spot_at(position_of(x, y), samples);
        }
    }
    return (stretch){face, room, count};
}

// Fast path for a tile inside one opaque face, which owns every sample without a test.
static void draw_whole_tile(tile *t, const cb_face *face) {
    brush b = brush_for(t->pass, face->material, face->flags & CB_FACE_SMOOTH);
    if (b.texture && b.filter == CB_FILTER_TRILINEAR && is_magnified(t, face, b.texture)) {
        b.filter = CB_FILTER_BILINEAR;
    }
    spot room[TILE_SPOTS];
    t->knows_shadows = b.shadowed = b.shadowed && !is_clear_of_shadows(t, face);
    if (b.shadowed) {
        find_shadows_on(t, whole_tile(room, t, face));
    }
    texel_grid grid;
    if (find_grid_to_paint(&grid, t, face, &b, t->width * t->height / BLOCK_SAMPLES)) {
        paint_whole_texels(t, &b, &grid, whole_tile(room, t, face));
        resolve(t, window_of(t, 1, 1));
    } else {
        draw_in_bands(t, face, &b);
    }
}

// The tile's faces by how they are drawn, each in drawing order.
typedef struct census {
    int32_t *solid, *blended; // the first includes the cut-outs
    size_t solid_count, blended_count;
    size_t blended_samples, cut_out_samples; // in their boxes
    size_t work;                             // beyond what the geometry stage has counted
} census;

static census take_census(const tile *t) {
    census all = {.solid = t->bin.chosen, .blended = t->spare};
    bool all_opaque = !(t->bin.flags & (CB_FACE_CUT_OUT | CB_FACE_BLENDED));
    for (size_t i = 0; i < t->face_count; i++) {
        unsigned flags = all_opaque ? 0 : t->faces[i]->flags;
        size_t samples = 0;
        if (flags & (CB_FACE_CUT_OUT | CB_FACE_BLENDED)) {
            samples = size_of(whole_blocks(area_of(t, t->faces[i])));
            all.work += flags & CB_FACE_LARGE ? 0 : samples * (CB_WORK_OF_ALPHA - 1);
        }
        if (flags & CB_FACE_BLENDED) {
            all.blended[all.blended_count++] = (int32_t)i;
            all.blended_samples += samples;
        } else {
            all.solid[all.solid_count++] = (int32_t)i;
            all.cut_out_samples += samples;
        }
    }
    return all;
}

// Sorting pays where the cut-outs lie several deep, and the faces are not tiny. Few faces may
// have maps of their texels, which make drawing them in order cheap.
INLINE bool is_deep_in_cut_outs(const tile *t, const census *all) {
    const size_t depth = t->face_count <= FEW_FACES ? 8 : 4;
    return all->cut_out_samples > depth * CB_TILE * CB_TILE &&
           all->cut_out_samples > all->solid_count * 16 * BLOCK_SAMPLES;
}

static bool settle_visibility(tile *t, const census *all) {
    clear_visibility(t);
    if (!is_deep_in_cut_outs(t, all)) {
        settle_in_order(t, all->solid, all->solid_count);
        return true;
    }
    uint64_t *keys = cb_workspace_room(&t->buffers[CB_SORTING], all->solid_count, 2 * sizeof *keys,
                                       t->pass->allowance);
    if (keys) {
        sort_nearest_first(keys, t, all->solid, all->solid_count);
        settle_nearest_first(t, all->solid, keys, all->solid_count);
    }
    return keys != NULL;
}

static bool shade_tile(tile *t) {
    census all = take_census(t);
    if (!cb_spend_work(t->pass->allowance, all.work)) {
        return false;
    }
    t->has_background = t->has_chains = false;
    if (all.solid_count == 0) {
        paint_background(t, false);
    } else if (settle_visibility(t, &all)) {
        shade_slots(t);
    } else {
        return false;
    }
    return all.blended_count == 0 ||
           blend_faces(t, all.blended, all.blended_count, all.blended_samples / BLOCK_SAMPLES,
                       all.solid_count > 0);
}

static bool draw_tile(tile *t) {
    const cb_face *backdrop = t->face_count <= FEW_FACES ? prune_faces(t) : NULL;
    if (t->face_count == 0) {
        fill(window_of(t, 1, 1), t->pass->background);
        return true;
    }
    number_columns(t);
    number_rows(t, 0, CB_TILE);
    t->knows_shadows = false;
    t->map_count = 0;
    if (t->face_count == 1 && backdrop) {
        draw_whole_tile(t, backdrop);
        return true;
    }
    if (!shade_tile(t)) {
        return false;
    }
    resolve(t, window_of(t, 1, 1));
    return true;
}

static bool run_tiles(const cb_tile_job *job) {
    const cb_pass *pass = job->pass;
    tile *t = (tile *)job->scratch->buffers[CB_TILE_STATE].bytes;
    t->pass = pass;
    t->buffers = job->scratch->buffers;
    t->bin = job->bin;
    t->channels = pass->background.a == 255 ? 3 : 4;
    // A job is whole rows of its bin, or part of one.
    const int rows = (job->tile_count + CB_BIN_COLUMNS - 1) / CB_BIN_COLUMNS;
    for (int i = job->first_tile; i < job->first_tile + job->tile_count; i++) {
        int column = job->column + i % CB_BIN_COLUMNS, row = job->row + i / CB_BIN_COLUMNS;
        if (column >= pass->tiles_across || row >= pass->tiles_down) {
            continue;
        }
        move_to(t, column, row);
        if (t->bin.count == 0) {
            fill(window_of(t, job->tile_count / rows, rows), pass->background);
            return true;
        }
        if (!collect_faces(t, choose_faces(t)) || !draw_tile(t) || pass->allowance->refused) {
            return false;
        }
    }
    return true;
}

#endif
