// Fast path for a tile deep in cut-outs, such as foliage, where each sample that a face wins costs
// a texture lookup. The faces go from near to far, so that few win any, and a block is passed over
// once it is filled with nearer ones.
//
// The order matters only where two faces tie. Those blocks are noted, to be drawn again in order.
#ifndef CB_RASTER_NEAREST_FIRST_H
#define CB_RASTER_NEAREST_FIRST_H

#include "raster/06_bin/sort.h"
#include "raster/07_visibility/cut_out.h"

// `keys` has room for twice the faces.
static void sort_nearest_first(uint64_t *keys, const tile *t, const int32_t *list, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const cb_face *face = t->faces[list[i]];
        area part = area_of(t, face);
        int x = t->left - t->pass->centre_x + (int)(part.left + part.right) / 2;
        int y = t->top - t->pass->centre_y + (int)(part.top + part.bottom) / 2;
        float depth = face->depth.a * (float)x + face->depth.c + face->depth.b * (float)y;
        keys[i] = cb_depth_key(depth < face->nearest ? -depth : -face->nearest, (uint32_t)list[i]);
    }
    cb_sort_keys(keys, keys + count, count);
}

static void start_nearest_first(tile *t) {
    for (unsigned block = 0; block < CB_TILE_BLOCKS; block += LANES) {
        vf_store(t->farthest + block, vf_splat(CB_NO_DEPTH));
    }
    t->tied = (cb_block_set){{0}};
}

// The lanes from `row` on that lie above the bottom of the area.
INLINE unsigned rows_left(unsigned row, area part) {
    return ((1u << (part.bottom / CB_BLOCK - row)) - 1) & ALL_LANES;
}

// The blocks of the area in which the face's nearest corner is not behind everything, a block a
// lane.
static cb_block_set find_open_blocks(tile *t, const cb_face *face, area part) {
    contender who = contender_for(t, face, 0, CLAIM_LATER);
    int left = t->left - t->pass->centre_x + (face->depth.a > 0 ? CB_BLOCK - 1 : 0);
    int top = t->top - t->pass->centre_y + (face->depth.b > 0 ? CB_BLOCK - 1 : 0);
    cb_block_set open = {{0}};
    for (unsigned row = part.top / CB_BLOCK; row < part.bottom / CB_BLOCK; row += LANES) {
        vf down = who.b * vf_from_int((vi_lane_numbers() + (int32_t)row) * CB_BLOCK + top) + who.c;
        vf x = vf_splat((float)(left + (int)part.left));
        for (unsigned column = part.left / CB_BLOCK; column < part.right / CB_BLOCK; column++) {
            unsigned first = column * CB_STRIP_BLOCKS + row;
            vmask nearer = vf_less(vf_load(t->farthest + first), who.a * x + down);
            cb_set_add(&open, first, mask_bits(nearer) & rows_left(row, part));
            x += (float)CB_BLOCK;
        }
    }
    return open;
}

static void measure_blocks(tile *t, cb_block_set blocks) {
    CB_FOR_EACH_BLOCK(block, blocks) {
        vf farthest = vf_load(t->depth + vector_index(block, 0));
        UNROLLED for (unsigned k = 1; k < BLOCK_VECTORS; k++) {
            farthest = vf_min(farthest, vf_load(t->depth + vector_index(block, k)));
        }
        t->farthest[block] = vf_least_lane(farthest);
    }
}

// Depths that are more than four ties apart have the same winner in either order.
static void claim_noting_ties(tile *t, const cb_face *face, int32_t owner) {
    contender who = contender_for(t, face, owner, CLAIM_NOW);
    for (size_t i = 0, count = t->uniform_count; i < count; i++) {
        patch next = t->uniform[i];
        vf depth = depth_of_patch(t, &who, next), held = vf_load(t->depth + next.at);
        vmask close = vf_at_most(vf_abs(held - depth), vf_abs(depth) * (4 * (CB_DEPTH_TIE - 1)));
        take_samples(t, next.at, mask_of_bits(next.lanes), depth, who.owner);
        if (mask_bits(close) & next.lanes) {
            cb_set_add(&t->tied, block_at(next.column * VECTOR_WIDTH, next.row * VECTOR_HEIGHT), 1);
        }
    }
}

// `c` is NULL for an opaque face.
static void claim_out_of_order(tile *t, const cb_face *face, area part, int32_t owner,
                               const cutter *c) {
    cb_block_set open = find_open_blocks(t, face, whole_blocks(part));
    if (cb_set_is_empty(open)) {
        return;
    }
    footprint blocks;
    find_footprint(&blocks, t, face, part);
    keep_blocks(&blocks, &open);
    const cb_block_set touched = cb_set_with(blocks.covered, &blocks.crossed);
    t->uniform_count = 0;
    if (c) {
        list_solid(t, face, &blocks, c);
    }
    list_footprint(t, face, &blocks);
    claim_noting_ties(t, face, owner);
    measure_blocks(t, touched);
}

#endif
