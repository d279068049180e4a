// Coverage and the depth test: which samples of a tile a face wins.
#ifndef CB_RASTER_COVERAGE_H
#define CB_RASTER_COVERAGE_H

#include "raster/07_visibility/edges.h"

typedef enum claim {
    CLAIM_NOW,   // the face takes the samples it wins
    CLAIM_LATER, // it only lists those that it may win or tie for, in the tile's `uniform` patches
} claim;

// A face while it tries for samples, in registers.
typedef struct contender {
    vf a, b, c, nearest;
    vi owner;
    const cb_face *face;
    patch *listed; // the end of the list
} contender;

INLINE float depth_slack(const tile *t, const cb_face *face) {
    return cb_depth_slack(face, (float)(abs(t->left - t->pass->centre_x) + CB_TILE),
                          (float)(abs(t->top - t->pass->centre_y) + CB_TILE));
}

INLINE contender contender_for(tile *t, const cb_face *face, int32_t owner, claim how) {
    float c = how == CLAIM_NOW ? face->depth.c : face->depth.c + depth_slack(t, face);
    return (contender){vf_splat(face->depth.a),
                       vf_splat(face->depth.b),
                       vf_splat(c),
                       vf_splat(face->nearest),
                       vi_splat(owner),
                       face,
                       t->uniform};
}

// The part of the depth that is the same all down a column of vectors.
INLINE vf column_depth(const tile *t, const contender *who, unsigned x) {
    return who->a * t->x[x / VECTOR_WIDTH] + who->c;
}

INLINE void take_samples(tile *t, size_t at, vmask covered, vf depth, vi owner) {
    vf held = vf_load(t->depth + at);
    vmask wins = mask_and(covered, vf_less(held, depth));
    vi holder = vi_load(t->owner + at);
    vf_store(t->depth + at, vf_select(wins, depth * CB_DEPTH_TIE, held));
    vi_store(t->owner + at, vi_select(wins, owner, holder));
}

// `edges` is the OR of the four edge functions.
INLINE void contend(tile *t, contender *who, unsigned x, unsigned y, size_t at, vi edges, vf depth,
                    claim how) {
    vmask covered = vi_not_negative(edges);
    if (how == CLAIM_NOW) {
        take_samples(t, at, covered, vf_min(depth, who->nearest), who->owner);
        return;
    }
    unsigned lanes = mask_bits(mask_and(covered, vf_less(vf_load(t->depth + at), depth)));
    *who->listed = (patch){who->face, (uint16_t)at, (uint16_t)lanes, (uint16_t)(x / VECTOR_WIDTH),
                           (uint16_t)(y / VECTOR_HEIGHT)};
    who->listed += lanes != 0;
}

// Every vector of a small face's box. The edge functions are integers, so stepping is exact. A
// triangle's third edge joins a corner to itself, and is passed over.
INLINE void walk_box(tile *t, contender *who, area part, int edge_count, claim how) {
    const cb_face *face = who->face;
    int32_t left = t->left + (int32_t)part.left, top = t->top + (int32_t)part.top;
    vi position = vi_pair(lane_columns(), lane_rows()) + (left + top * 65536 - face->origin);
    vi slopes[4], offsets[4], down[4];
    UNROLLED for (int i = 0; i < edge_count; i++) {
        slopes[i] = vi_splat(face->edges.slopes[(i + 3) % 4]);
        offsets[i] = vi_splat(face->edges.offsets[(i + 3) % 4]);
        down[i] = vi_dot16(slopes[i], vi_splat(VECTOR_HEIGHT << 16));
    }
    for (unsigned x = part.left; x < part.right; x += VECTOR_WIDTH) {
        vi e[4];
        UNROLLED for (int i = 0; i < edge_count; i++) {
            e[i] = vi_dot16(slopes[i], position) + offsets[i];
        }
        position += VECTOR_WIDTH;
        vf column = column_depth(t, who, x);
        size_t at = sample_index(x, part.top);
        for (size_t row = part.top / VECTOR_HEIGHT; row < part.bottom / VECTOR_HEIGHT; row++) {
            vi all = vi_splat(0);
            UNROLLED for (int i = 0; i < edge_count; i++) {
                all |= e[i];
                e[i] += down[i];
            }
            contend(t, who, x, (unsigned)row * VECTOR_HEIGHT, at, all, column + who->b * t->y[row],
                    how);
            at += (size_t)VECTOR_HEIGHT * CB_BLOCK;
        }
    }
}

// `crossed` is NULL for a block that is covered.
INLINE void walk_block(tile *t, contender *who, unsigned block, const footprint *crossed,
                       claim how) {
    vf depths[BLOCK_VECTORS];
    vi edges[BLOCK_VECTORS];
    UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        depths[k] =
            (who->a * x_of_vector(t, block, k) + who->c) + who->b * y_of_vector(t, block, k);
        edges[k] = crossed ? edges_in_block(crossed, block, k) : vi_splat(0);
    }
    UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        contend(t, who, vector_x(block, k), vector_y(block, k), vector_index(block, k), edges[k],
                depths[k], how);
    }
}

INLINE void walk_footprint(tile *t, contender *who, const footprint *blocks, claim how) {
    CB_FOR_EACH_BLOCK(block, blocks->covered) {
        walk_block(t, who, block, NULL, how);
    }
    CB_FOR_EACH_BLOCK(block, blocks->crossed) {
        walk_block(t, who, block, blocks, how);
    }
}

// Below this many samples, walking a box takes less time than finding the footprint in it.
enum { LEAST_FOOTPRINT = LANES < 16 ? 512 : 2048 };

INLINE bool wants_footprint(const cb_face *face, area part) {
    return (face->flags & CB_FACE_LARGE) || size_of(part) >= LEAST_FOOTPRINT;
}

static void claim_blocks(tile *t, const cb_face *face, const footprint *blocks, int32_t owner) {
    contender who = contender_for(t, face, owner, CLAIM_NOW);
    walk_footprint(t, &who, blocks, CLAIM_NOW);
}

static __attribute__((noinline)) void claim_footprint(tile *t, const cb_face *face, area part,
                                                      int32_t owner) {
    footprint blocks;
    find_footprint(&blocks, t, face, part);
    claim_blocks(t, face, &blocks, owner);
}

// Out of line, or the two walks would compete for registers.
static __attribute__((noinline)) void claim_triangle(tile *t, const cb_face *face, area part,
                                                     int32_t owner) {
    contender who = contender_for(t, face, owner, CLAIM_NOW);
    walk_box(t, &who, part, 3, CLAIM_NOW);
}

INLINE void claim_samples(tile *t, const cb_face *face, area part, int32_t owner) {
    if (wants_footprint(face, part)) {
        claim_footprint(t, face, part, owner);
    } else if (face->edges.slopes[2] == 0) {
        claim_triangle(t, face, part, owner);
    } else {
        contender who = contender_for(t, face, owner, CLAIM_NOW);
        walk_box(t, &who, part, 4, CLAIM_NOW);
    }
}

// Adds to the list.
static void list_footprint(tile *t, const cb_face *face, const footprint *blocks) {
    contender who = contender_for(t, face, 0, CLAIM_LATER);
    who.listed += t->uniform_count;
    walk_footprint(t, &who, blocks, CLAIM_LATER);
    t->uniform_count = (size_t)(who.listed - t->uniform);
}

// Starts the list afresh.
static void list_box(tile *t, const cb_face *face, area part) {
    contender who = contender_for(t, face, 0, CLAIM_LATER);
    walk_box(t, &who, part, 4, CLAIM_LATER);
    t->uniform_count = (size_t)(who.listed - t->uniform);
}

#endif
