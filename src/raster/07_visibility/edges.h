// A face's edge functions within a tile, and the blocks that they cover or cross.
#ifndef CB_RASTER_EDGES_H
#define CB_RASTER_EDGES_H

#include "raster/frame/tile.h"

// The tile's sample (0, 0), counted from a small face's origin. That has wrapped around, but it is
// near the tile, so the difference is right.
typedef struct grid_offset {
    int x, y;
} grid_offset;

INLINE grid_offset offset_from_origin(const tile *t, const cb_face *face) {
    int32_t both = t->left + t->top * 65536 - face->origin;
    return (grid_offset){(int16_t)both, (both + 0x8000) >> 16};
}

// From the first and last samples of a box that meets the tile, to whole vectors within it.
INLINE area area_between(const tile *t, int left, int top, int right, int bottom) {
    unsigned after = (unsigned)(right + VECTOR_WIDTH) / VECTOR_WIDTH * VECTOR_WIDTH;
    unsigned below = (unsigned)(bottom + VECTOR_HEIGHT) / VECTOR_HEIGHT * VECTOR_HEIGHT;
    return (area){(unsigned)(left > 0 ? left : 0) / CB_BLOCK * CB_BLOCK,
                  (unsigned)(top > 0 ? top : 0) / VECTOR_HEIGHT * VECTOR_HEIGHT,
                  after < t->width ? after : t->width, below < t->height ? below : t->height};
}

static area large_area(const tile *t, const cb_face *face) {
    cb_range x = cb_samples_between(face->corners.x), y = cb_samples_between(face->corners.y);
    return area_between(t, x.first - t->left, y.first - t->top, x.last - t->left, y.last - t->top);
}

// The face's bounding box within the tile.
INLINE area area_of(const tile *t, const cb_face *face) {
    if (face->flags & CB_FACE_LARGE) {
        return large_area(t, face);
    }
    grid_offset at = offset_from_origin(t, face);
    return area_between(t, -at.x, face->top - at.y, face->right - at.x, face->bottom - at.y);
}

INLINE unsigned size_of(area part) {
    return (part.right - part.left) * (part.bottom - part.top);
}

INLINE area whole_blocks(area part) {
    return (area){part.left, part.top / CB_BLOCK * CB_BLOCK, round_up_to_blocks(part.right),
                  round_up_to_blocks(part.bottom)};
}

// Of an area of whole blocks.
static cb_block_set blocks_of(area part) {
    const unsigned rows = (1u << part.bottom / CB_BLOCK) - (1u << part.top / CB_BLOCK);
    const unsigned strips = (1u << part.right / CB_BLOCK) - (1u << part.left / CB_BLOCK);
    cb_block_set set;
    UNROLLED for (unsigned i = 0; i < CB_SET_WORDS; i++) {
        set.words[i] = cb_spread_to_quarters(strips >> 4 * i) * rows;
    }
    return set;
}

// An edge as in snap.h, but in 64 bits: a·x + b·y + c at the tile's sample (x, y).
typedef struct wide_edge {
    int64_t a, b, c;
} wide_edge;

INLINE wide_edge large_edge(const tile *t, const cb_face *face, int i) {
    int64_t x = face->corners.x[i], y = face->corners.y[i];
    int64_t a = y - face->corners.y[(i + 1) % 4], b = face->corners.x[(i + 1) % 4] - x;
    int64_t c =
        a * ((int64_t)t->left * CB_SUBSAMPLES - x) + b * ((int64_t)t->top * CB_SUBSAMPLES - y);
    bool excluded = a < 0 || (a == 0 && b < 0);
    return (wide_edge){a, b, (c - excluded) >> CB_SUBSAMPLE_BITS};
}

INLINE wide_edge small_edge(const tile *t, const cb_face *face, int i) {
    grid_offset at = offset_from_origin(t, face);
    int64_t a = (int16_t)face->edges.slopes[i], b = face->edges.slopes[i] >> 16;
    return (wide_edge){a, b, face->edges.offsets[i] + a * at.x + b * at.y};
}

// A linear function is greatest and least at corners.
INLINE int64_t greatest_in(wide_edge e, area part) {
    return e.c + e.a * (e.a > 0 ? part.right - 1 : part.left) +
           e.b * (e.b > 0 ? part.bottom - 1 : part.top);
}

INLINE int64_t least_in(wide_edge e, area part) {
    return -greatest_in((wide_edge){-e.a, -e.b, -e.c}, part);
}

typedef enum overlap { MISSES, CROSSES, COVERS } overlap;

static overlap large_face_overlap(const tile *t, const cb_face *face) {
    int64_t greatest = 0, least = 0;
    UNROLLED for (int i = 0; i < 4; i++) {
        wide_edge edge = large_edge(t, face, i);
        greatest |= greatest_in(edge, (area){0, 0, t->width, t->height});
        least |= least_in(edge, (area){0, 0, t->width, t->height});
    }
    return greatest < 0 ? MISSES : least < 0 ? CROSSES : COVERS;
}

// From block to block an edge function moves in steps of 4a and 4b, so a quarter of it, rounded
// down, has the same sign and moves in steps of a and b. Those are below (2^17 + 2 guard
// bands)·256, so from the tile's middle the quarter changes by less than 2^30. Capping it there at
// 2^30 keeps every sign, and fits it in 32 bits.
enum { EDGE_CAP = 1 << 30, MIDDLE_BLOCK = CB_STRIP_BLOCKS / 2 };

typedef struct footprint {
    cb_block_set covered, crossed;
    int32_t greatest[4][CB_TILE_BLOCKS + LANES]; // each edge's quarter, at its greatest in a block
    vi below[4][BLOCK_VECTORS];                  // and how far below that it is at each sample
} footprint;

// One edge's quarter on its way through the blocks, a row a lane.
typedef struct block_walk {
    vi greatest, spread; // the least is the greatest less the spread
    vi right, down;
} block_walk;

INLINE block_walk start_block_walk(vi below[BLOCK_VECTORS], wide_edge e, area part) {
    int32_t a = (int32_t)e.a, b = (int32_t)e.b, rest = (int32_t)(e.c & 3);
    int64_t middle = (e.c >> 2) + (e.a + e.b) * MIDDLE_BLOCK;
    middle = middle < -EDGE_CAP ? -EDGE_CAP : middle > EDGE_CAP ? EDGE_CAP : middle;
    int32_t most = (rest + 3 * ((a > 0 ? a : 0) + (b > 0 ? b : 0))) >> 2;
    int32_t least = (rest + 3 * ((a < 0 ? a : 0) + (b < 0 ? b : 0))) >> 2;
    vi across_vector = lane_columns() * a + lane_rows() * b;
    UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        int32_t first = rest - 4 * most + a * (int32_t)vector_x(0, k) + b * (int32_t)vector_y(0, k);
        below[k] = (across_vector + first) >> 2;
    }
    int32_t first = (int32_t)middle + most + a * ((int32_t)(part.left / CB_BLOCK) - MIDDLE_BLOCK) +
                    b * ((int32_t)(part.top / CB_BLOCK) - MIDDLE_BLOCK);
    return (block_walk){vi_lane_numbers() * b + first, vi_splat(most - least), vi_splat(a),
                        vi_splat(b * LANES)};
}

// Lanes past the bottom of a strip spill into the next one, which is written afterwards.
INLINE void sort_strip(footprint *out, const block_walk edges[4], unsigned column, area part) {
    vi greatest[4] = {edges[0].greatest, edges[1].greatest, edges[2].greatest, edges[3].greatest};
    unsigned crossed_or_missed = 0, missed = 0;
    for (unsigned row = part.top / CB_BLOCK; row < part.bottom / CB_BLOCK; row += LANES) {
        vi all_greatest = vi_splat(0), all_least = vi_splat(0);
        UNROLLED for (int i = 0; i < 4; i++) {
            vi_store(out->greatest[i] + (size_t)column * CB_STRIP_BLOCKS + row, greatest[i]);
            all_greatest |= greatest[i];
            all_least |= greatest[i] - edges[i].spread;
            greatest[i] += edges[i].down;
        }
        crossed_or_missed |= vi_sign_bits(all_least) << row;
        missed |= vi_sign_bits(all_greatest) << row;
    }
    const unsigned rows = (1u << part.bottom / CB_BLOCK) - (1u << part.top / CB_BLOCK);
    cb_set_add(&out->covered, column * CB_STRIP_BLOCKS, rows & ~crossed_or_missed);
    cb_set_add(&out->crossed, column * CB_STRIP_BLOCKS, rows & crossed_or_missed & ~missed);
}

// Fast path for a face that spans many blocks: testing a block a lane leaves out the half of its
// box that it misses, and spares the blocks well inside it the test of each sample.
static void find_footprint(footprint *out, const tile *t, const cb_face *face, area extent) {
    const area part = whole_blocks(extent);
    wide_edge wide[4];
    int64_t least = 0;
    UNROLLED for (int i = 0; i < 4; i++) {
        wide[i] = face->flags & CB_FACE_LARGE ? large_edge(t, face, i) : small_edge(t, face, i);
        least |= least_in(wide[i], part);
    }
    out->covered = out->crossed = (cb_block_set){{0}};
    if (least >= 0) {
        out->covered = blocks_of(part);
        return;
    }
    block_walk edges[4];
    UNROLLED for (int i = 0; i < 4; i++) {
        edges[i] = start_block_walk(out->below[i], wide[i], part);
    }
    for (unsigned column = part.left / CB_BLOCK; column < part.right / CB_BLOCK; column++) {
        sort_strip(out, edges, column, part);
        UNROLLED for (int i = 0; i < 4; i++) {
            edges[i].greatest += edges[i].right;
        }
    }
}

// A sample is inside when no edge function is negative, which is when their OR is not.
INLINE vi edges_in_block(const footprint *of, unsigned block, unsigned k) {
    vi all = vi_splat(0);
    UNROLLED for (int i = 0; i < 4; i++) {
        all |= of->below[i][k] + of->greatest[i][block];
    }
    return all;
}

#endif
