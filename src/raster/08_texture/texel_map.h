// Fast path for a `nearest` texture seen close up, as a skin is in a portrait. A face then shows a
// few texels in a tile, and their borders are straight lines on the screen. Only the blocks along
// those are interpolated. The result is a set of samples for each column of texels and for each
// row, so that a texel is fetched, tested for a hole and lit just once.
#ifndef CB_RASTER_TEXEL_MAP_H
#define CB_RASTER_TEXEL_MAP_H

#include "raster/07_visibility/edges.h"
#include "raster/08_texture/levels.h"
#include "raster/frame/lines.h"
#include "raster/frame/spots.h"

enum {
    LEAST_MAPPED_BLOCKS = 16,
    LEAST_BLOCKS_A_TEXEL = LANES < 16 ? 4 : 16,
};

// ---- Which texels a face shows ----

// Where a grid's area has its corners, and Q there.
typedef struct area_corners {
    double x[4], y[4], w[4];
    double most_w, q_size;
} area_corners;

// False near the face's horizon.
INLINE bool measure_corners(area_corners *out, linear q, area part) {
    const double least_q = least_over(q, part);
    UNROLLED for (int i = 0; i < 4; i++) {
        out->x[i] = i & 1 ? part.right - 1 : part.left;
        out->y[i] = i & 2 ? part.bottom - 1 : part.top;
        out->w[i] = 1 / (q.a * out->x[i] + q.b * out->y[i] + q.c);
    }
    out->most_w = 1 / least_q;
    out->q_size = q.size;
    return least_q > q.size / 256 + 1e-30;
}

// Rounded down.
INLINE int32_t whole_within(double value, cb_range limits) {
    return (int32_t)lesser(greater(value, limits.first), limits.last);
}

// P/Q is greatest and least at corners. False if there are too many texels between, or if the
// texture starts again among them.
INLINE bool find_axis(texel_axis *out, const tile *t, const area_corners *at, cb_tiling wrap,
                      cb_range limits) {
    const linear p = linear_of(t, out->over_w);
    const double rounding = (p.size * at->most_w * (1 + at->q_size * at->most_w) + 1) * 0x1p-20;
    double least = INFINITY, most = -INFINITY;
    UNROLLED for (int i = 0; i < 4; i++) {
        double here = (p.a * at->x[i] + p.b * at->y[i] + p.c) * at->w[i];
        least = lesser(least, here - rounding);
        most = greater(most, here + rounding);
    }
    const double start = wrap == CB_TILING_REPEAT ? floor(least) : 0;
    const bool clamps = wrap == CB_TILING_CLAMP || wrap == CB_TILING_FACE;
    if (!(rounding < 0x1p-10 && (clamps || (start <= least && most < start + 1)))) {
        return false;
    }
    out->start = (float)start;
    out->first = whole_within((least - start) * out->size, limits);
    out->count = whole_within((most - start) * out->size, limits) - out->first + 1;
    return out->count <= MOST_MAPPED_TEXELS;
}

INLINE cb_range limits_of(const cb_face *face, cb_tiling wrap, int shift, int32_t size) {
    return wrap == CB_TILING_FACE
               ? (cb_range){face->first_texel >> shift & 0xffff, face->last_texel >> shift & 0xffff}
               : (cb_range){0, size - 1};
}

INLINE bool can_be_mapped(const tile *t, const brush *b) {
    return b->texels && b->filter == CB_FILTER_NEAREST && !b->colored && t->face_count <= FEW_FACES;
}

// False unless a map would repay the time, for the sake of that many blocks.
static bool find_grid(texel_grid *out, const tile *t, const cb_face *face, const brush *b,
                      unsigned blocks) {
    if (!can_be_mapped(t, b) || blocks < LEAST_MAPPED_BLOCKS) {
        return false;
    }
    const int32_t width = b->texture->width[0], height = b->texture->height[0];
    *out = (texel_grid){{.over_w = face->u_over_w, .size = (float)width},
                        {.over_w = face->v_over_w, .size = (float)height},
                        face->q,
                        whole_blocks(area_of(t, face))};
    area_corners at;
    return measure_corners(&at, linear_of(t, face->q), out->part) &&
           find_axis(&out->columns, t, &at, b->wrap[0], limits_of(face, b->wrap[0], 0, width)) &&
           find_axis(&out->rows, t, &at, b->wrap[1], limits_of(face, b->wrap[1], 16, height)) &&
           out->columns.count * out->rows.count * LEAST_BLOCKS_A_TEXEL <= (int32_t)blocks;
}

// Red, green, blue and alpha.
INLINE const uint16_t *texel_in_grid(const brush *b, const texel_grid *grid, int column, int row) {
    const int32_t x = grid->columns.first + column + 1,
                  y = grid->rows.first + row + 1; // the border
    return b->texels + ((size_t)y * (size_t)(b->texture->width[0] + 2) + (size_t)x) * 4;
}

// ---- Where their borders lie ----

// By the operations of interpolate.h and nearest.h.
INLINE uint16_t samples_beyond(const tile *t, vec3 p, vec3 q, vf start, vf size, vf border,
                               unsigned block) {
    unsigned beyond = 0;
    UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        vf x = x_of_vector(t, block, k), y = y_of_vector(t, block, k);
        vf coordinate = plane_at(p, x, y) * (1.0f / plane_at(q, x, y));
        beyond |= mask_bits(vf_at_most(border, (coordinate - start) * size)) << k * LANES;
    }
    return (uint16_t)beyond;
}

// P/Q is beyond c where P - c·Q is positive. Taking off the start rounds too.
INLINE linear past_border(const tile *t, const texel_grid *grid, const texel_axis *axis,
                          int32_t border) {
    const linear q = linear_of(t, grid->q);
    linear beyond =
        add_times(linear_of(t, axis->over_w), -(axis->start + (double)border / axis->size), q);
    beyond.size += q.size;
    return beyond;
}

// Sixteen blocks, of which those from `row` down are whole and the others empty, or the reverse.
INLINE void fill_strip(uint16_t *blocks, size_t row, bool whole_below) {
    static const uint64_t whole_empty_whole[] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX,
                                                 0,          0,          0,          0,
                                                 UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
    const char *change = (const char *)(whole_empty_whole + (whole_below ? 8 : 4));
    memcpy(blocks, change - row * sizeof *blocks, CB_STRIP_BLOCKS * sizeof *blocks);
}

// Writes `first` and the fifteen numbers after it, eight at a time.
INLINE void count_up_from(uint8_t *to, uint64_t first) {
    const uint64_t each = first * 0x0101010101010101;
    const uint64_t numbers[2] = {each + 0x0706050403020100, each + 0x0f0e0d0c0b0a0908};
    memcpy(to, numbers, sizeof numbers);
}

// The samples of the grid's area that are in texel `border` of the axis, or a later one.
static void find_samples_beyond(sample_set *out, const tile *t, const texel_grid *grid,
                                const texel_axis *axis, int32_t border) {
    line l;
    find_line(&l, past_border(t, grid, axis, border), grid->part);
    const area part = grid->part;
    uint8_t doubtful[CB_TILE_BLOCKS + CB_STRIP_BLOCKS];
    size_t count = 0;
    for (unsigned strip = part.left / CB_BLOCK; strip < part.right / CB_BLOCK; strip++) {
        const size_t first = (size_t)strip * CB_STRIP_BLOCKS, top = (size_t)l.top[strip];
        fill_strip(out->blocks + first, top, l.positive_below);
        count_up_from(doubtful + count, first + top);
        count += (size_t)l.bottom[strip] - top;
    }
    const vec3 p = splat_plane(axis->over_w), q = splat_plane(grid->q);
    const vf start = vf_splat(axis->start), size = vf_splat(axis->size),
             at = vf_splat((float)border);
    for (size_t i = 0; i < count; i++) {
        out->blocks[doubtful[i]] = samples_beyond(t, p, q, start, size, at, doubtful[i]);
    }
}

static void find_bands(sample_set *bands, const tile *t, const texel_grid *grid,
                       const texel_axis *axis) {
    memset(&bands[0], 0xff, sizeof bands[0]);
    for (int32_t i = 1; i < axis->count; i++) {
        find_samples_beyond(&bands[i], t, grid, axis, axis->first + i);
        take_out_samples(&bands[i - 1], &bands[i]);
    }
}

// The tile keeps its latest maps: a cut-out's serves again for its colours, and for a blended face
// in the same place.
static const texel_map *map_of(tile *t, const texel_grid *grid) {
    for (unsigned i = 0; i < t->map_count && i < KEPT_MAPS; i++) {
        if (memcmp((const char *)&t->maps[i].grid, (const char *)grid, sizeof *grid) == 0) {
            return &t->maps[i];
        }
    }
    texel_map *map = &t->maps[t->map_count++ % KEPT_MAPS];
    map->grid = *grid;
    find_bands(map->columns, t, grid, &grid->columns);
    find_bands(map->rows, t, grid, &grid->rows);
    return map;
}

// ---- Holes ----

// A bit for each texel with at least that alpha, a byte a column.
INLINE uint64_t solid_texels(const brush *b, const texel_grid *grid, int32_t least_solid) {
    uint64_t solid = 0;
    for (int column = 0; column < grid->columns.count; column++) {
        for (int row = 0; row < grid->rows.count; row++) {
            solid |= (uint64_t)(texel_in_grid(b, grid, column, row)[3] >= least_solid)
                     << (column * MOST_MAPPED_TEXELS + row);
        }
    }
    return solid;
}

// The samples in those texels.
static void find_solid_samples(sample_set *out, tile *t, const brush *b, const texel_grid *grid,
                               int32_t least_solid) {
    const uint64_t solid = solid_texels(b, grid, least_solid);
    const bool all = __builtin_popcountll(solid) == grid->columns.count * grid->rows.count;
    memset(out, all ? 0xff : 0, sizeof *out);
    const texel_map *map = solid && !all ? map_of(t, grid) : NULL;
    for (uint64_t left = map ? solid : 0; left; left &= left - 1) {
        const int texel = __builtin_ctzll(left);
        add_common_samples(out, &map->columns[texel / MOST_MAPPED_TEXELS],
                           &map->rows[texel % MOST_MAPPED_TEXELS]);
    }
}

#endif
