// Coverage and the depth test: which samples of a tile a face wins.
#ifndef CB_RASTER_COVERAGE_H
#define CB_RASTER_COVERAGE_H

#include "raster/frame/tile.h"

typedef enum claim {
    CLAIM_NOW,   // an opaque face takes the samples it wins
    CLAIM_LATER, // a face with alpha only lists them, in the tile's `uniform` patches
} claim;

// The four edge functions at a vector of samples, and their change to the next vector each way.
// They are integers, so stepping is exact.
typedef struct edge_walk {
    vi at[4], right[4], down[4];
} edge_walk;

INLINE void test_depth(tile *t, const cb_face *face, unsigned x, unsigned y, vmask covered,
                       vf depth, vi owner, claim how) {
    unsigned at = sample_index(x, y);
    vf held = vf_load(t->depth + at);
    vi holder = vi_load(t->owner + at);
    vmask wins = mask_and(covered, vf_less(held, depth));
    if (how == CLAIM_NOW) {
        vf_store(t->depth + at, vf_select(wins, depth * DEPTH_TIE, held));
        vi_store(t->owner + at, vi_select(wins, owner, holder));
        return;
    }
    // A blended face comes after the opaque ones, yet wins a tie if it was drawn before them.
    vmask tie = mask_and(vi_less(owner, holder), vf_less(held, depth * (DEPTH_TIE * DEPTH_TIE)));
    unsigned lanes = mask_bits(mask_or(wins, mask_and(covered, tie)));
    t->uniform[t->uniform_count] = patch_at(face, x, y, lanes);
    t->uniform_count += lanes != 0;
}

// A sample is inside when no edge function is negative, which is when their OR is not.
INLINE void walk(tile *t, const cb_face *face, edge_walk *edges, area part, int32_t owner,
                 claim how) {
    vf a = vf_splat(face->depth.a), b = vf_splat(face->depth.b), c = vf_splat(face->depth.c);
    vf nearest = vf_splat(face->nearest);
    vi owners = vi_splat(owner);
    for (unsigned x = part.left; x < part.right; x += VECTOR_WIDTH) {
        vi e[4] = {edges->at[0], edges->at[1], edges->at[2], edges->at[3]};
        vf column = a * t->x[x / VECTOR_WIDTH] + c;
        for (unsigned y = part.top; y < part.bottom; y += VECTOR_HEIGHT) {
            vmask covered = vi_less(vi_splat(-1), e[0] | e[1] | e[2] | e[3]);
            vf depth = vf_min(column + b * t->y[y / VECTOR_HEIGHT], nearest);
            test_depth(t, face, x, y, covered, depth, owners, how);
            UNROLLED for (int i = 0; i < 4; i++) {
                e[i] += edges->down[i];
            }
        }
        UNROLLED for (int i = 0; i < 4; i++) {
            edges->at[i] += edges->right[i];
        }
    }
}

INLINE unsigned clamp_to(int value, unsigned limit) {
    return value < 0 ? 0 : (unsigned)value < limit ? (unsigned)value : limit;
}

// The face's bounding box within the tile.
INLINE area area_of(const tile *t, int32_t face) {
    cb_blocks blocks = cb_blocks_of((cb_span){t->bin.from[face], t->bin.to[face]});
    return (area){clamp_to(blocks.left * CB_BLOCK - t->left, t->width),
                  clamp_to(blocks.top * CB_BLOCK - t->top, t->height),
                  clamp_to((blocks.right + 1) * CB_BLOCK - t->left, t->width),
                  clamp_to((blocks.bottom + 1) * CB_BLOCK - t->top, t->height)};
}

INLINE void cover_small(tile *t, const cb_face *face, area part, int32_t owner, claim how) {
    int32_t x = t->left + (int32_t)part.left, y = t->top + (int32_t)part.top;
    vi position = vi_pair(lane_columns(), lane_rows()) + (x + y * 65536 - face->origin);
    edge_walk edges;
    UNROLLED for (int i = 0; i < 4; i++) {
        vi slopes = vi_splat(face->edges.slopes[i]);
        edges.at[i] = vi_dot16(slopes, position) + face->edges.offsets[i];
        edges.right[i] = vi_dot16(slopes, vi_splat(VECTOR_WIDTH));
        edges.down[i] = vi_dot16(slopes, vi_splat(VECTOR_HEIGHT << 16));
    }
    walk(t, face, &edges, part, owner, how);
}

// An edge of a large face, as in snap.h but in 64 bits: a·x + b·y + c at the tile's sample (x, y).
typedef struct wide_edge {
    int64_t a, b, c;
} wide_edge;

INLINE wide_edge edge_in_tile(const tile *t, const cb_face *face, int i) {
    int64_t x = face->corners.x[i], y = face->corners.y[i];
    int64_t a = y - face->corners.y[(i + 1) % 4], b = face->corners.x[(i + 1) % 4] - x;
    int64_t c =
        a * ((int64_t)t->left * CB_SUBSAMPLES - x) + b * ((int64_t)t->top * CB_SUBSAMPLES - y);
    bool excluded = a < 0 || (a == 0 && b < 0);
    return (wide_edge){a, b, (c - excluded) >> CB_SUBSAMPLE_BITS};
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

INLINE overlap overlap_of(const wide_edge edges[4], area part) {
    int64_t greatest = 0, least = 0;
    UNROLLED for (int i = 0; i < 4; i++) {
        greatest |= greatest_in(edges[i], part);
        least |= least_in(edges[i], part);
    }
    return greatest < 0 ? MISSES : least < 0 ? CROSSES : COVERS;
}

static overlap large_face_overlap(const tile *t, const cb_face *face) {
    wide_edge edges[4] = {edge_in_tile(t, face, 0), edge_in_tile(t, face, 1),
                          edge_in_tile(t, face, 2), edge_in_tile(t, face, 3)};
    return overlap_of(edges, (area){0, 0, t->width, t->height});
}

// Slopes are below (2^17 + 2 guard bands)·256, so across a cell of 16 an edge function changes by
// less than 2^30. Capping it at 2^30 keeps its sign throughout the cell, and fits it in 32 bits.
enum { CELL = 16, EDGE_CAP = 1 << 30 };

INLINE void cover_cell(tile *t, const cb_face *face, const wide_edge wide[4], area cell,
                       int32_t owner, claim how) {
    edge_walk edges;
    UNROLLED for (int i = 0; i < 4; i++) {
        int32_t a = (int32_t)wide[i].a, b = (int32_t)wide[i].b;
        int64_t first = wide[i].c + wide[i].a * cell.left + wide[i].b * cell.top;
        edges.at[i] =
            lane_columns() * a + lane_rows() * b + (int32_t)(first < EDGE_CAP ? first : EDGE_CAP);
        edges.right[i] = vi_splat(a * VECTOR_WIDTH);
        edges.down[i] = vi_splat(b * VECTOR_HEIGHT);
    }
    walk(t, face, &edges, cell, owner, how);
}

INLINE void cover_large(tile *t, const cb_face *face, area part, int32_t owner, claim how) {
    wide_edge edges[4] = {edge_in_tile(t, face, 0), edge_in_tile(t, face, 1),
                          edge_in_tile(t, face, 2), edge_in_tile(t, face, 3)};
    overlap whole = overlap_of(edges, part);
    if (whole == COVERS) {
        walk(t, face, &(edge_walk){0}, part, owner, how);
    }
    for (unsigned y = part.top; whole == CROSSES && y < part.bottom; y += CELL) {
        for (unsigned x = part.left; x < part.right; x += CELL) {
            area cell = {x, y, clamp_to((int)x + CELL, part.right),
                         clamp_to((int)y + CELL, part.bottom)};
            if (overlap_of(edges, cell) != MISSES) {
                cover_cell(t, face, edges, cell, owner, how);
            }
        }
    }
}

static __attribute__((noinline)) void claim_large(tile *t, const cb_face *face, area part,
                                                  int32_t owner) {
    cover_large(t, face, part, owner, CLAIM_NOW);
}

INLINE void claim_samples(tile *t, const cb_face *face, area part, int32_t owner) {
    if (face->flags & CB_FACE_LARGE) {
        claim_large(t, face, part, owner);
    } else {
        cover_small(t, face, part, owner, CLAIM_NOW);
    }
}

static void list_samples(tile *t, const cb_face *face, area part, int32_t owner) {
    t->uniform_count = 0;
    if (face->flags & CB_FACE_LARGE) {
        cover_large(t, face, part, owner, CLAIM_LATER);
    } else {
        cover_small(t, face, part, owner, CLAIM_LATER);
    }
}

#endif
