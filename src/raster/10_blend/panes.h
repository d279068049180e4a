// The first step of blending: which samples of the tile each blended face shows at.
#ifndef CB_RASTER_PANES_H
#define CB_RASTER_PANES_H

#include "raster/07_visibility/coverage.h"
#include "raster/08_texture/texel_map.h"
#include "raster/10_blend/order.h"

INLINE ptrdiff_t cover_index(const cb_pane *pane, unsigned block) {
    return pane->first_cover + (ptrdiff_t)(block / CB_STRIP_BLOCKS * pane->cover_stride) +
           (ptrdiff_t)(block % CB_STRIP_BLOCKS);
}

INLINE vf depth_in_block(const tile *t, const cb_face *face, unsigned block, unsigned k) {
    return depth_at(face, x_of_vector(t, block, k), y_of_vector(t, block, k));
}

static void cover_blocks(cb_pane *pane, uint16_t *covers, const footprint *blocks) {
    pane->touched = pane->filled = blocks->covered;
    CB_FOR_EACH_BLOCK(block, blocks->covered) {
        covers[cover_index(pane, block)] = WHOLE_BLOCK;
    }
    CB_FOR_EACH_BLOCK(block, blocks->crossed) {
        unsigned outside = 0;
        UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
            outside |= vi_sign_bits(edges_in_block(blocks, block, k)) << k * LANES;
        }
        covers[cover_index(pane, block)] = (uint16_t)~outside;
        cb_set_add(&pane->touched, block, outside != WHOLE_BLOCK);
    }
}

// A blended face comes after the opaque ones, yet wins a tie if it was drawn before them.
INLINE unsigned lanes_in_front(const tile *t, size_t at, vf depth, int32_t index) {
    vf held = vf_load(t->depth + at);
    vmask tie = mask_and(vi_less(vi_splat(index << SLOT_BITS), vi_load(t->owner + at)),
                         vf_less(held, depth * (CB_DEPTH_TIE * CB_DEPTH_TIE)));
    return mask_bits(mask_or(vf_less(held, depth), tie));
}

static void hide_behind_opaque(const tile *t, cb_pane *pane, uint16_t *covers) {
    const int32_t index = pane->index;
    const cb_block_set touched = pane->touched;
    pane->touched = pane->filled = (cb_block_set){{0}};
    CB_FOR_EACH_BLOCK(block, touched) {
        unsigned shown = 0;
        UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
            vf depth = depth_in_block(t, pane->face, block, k);
            shown |= lanes_in_front(t, vector_index(block, k), depth, index) << k * LANES;
        }
        unsigned cover = covers[cover_index(pane, block)] &= (uint16_t)shown;
        cb_set_add(&pane->touched, block, cover != 0);
        cb_set_add(&pane->filled, block, cover == WHOLE_BLOCK);
    }
}

static float nearest_opaque_depth(const tile *t) {
    vf nearest = vf_splat(CB_NO_DEPTH);
    for (unsigned at = 0; at < CB_TILE_SAMPLES; at += LANES) {
        nearest = vf_max(nearest, vf_load(t->depth + at));
    }
    return -vf_least_lane(-nearest);
}

// Rounding keeps a plane's depths in order along each axis, so the least is at a corner.
static float farthest_depth(const tile *t, const cb_face *face, area part) {
    int x = t->left - t->pass->centre_x + (int)(face->depth.a > 0 ? part.left : part.right - 1);
    int y = t->top - t->pass->centre_y + (int)(face->depth.b > 0 ? part.top : part.bottom - 1);
    float depth = (face->depth.a * (float)x + face->depth.c) + face->depth.b * (float)y;
    return depth < face->nearest ? depth : face->nearest;
}

// Fast path: where nothing that shading reads varies across a face, it is shaded once, by the
// operations of write_blended on a white texel.
static void shade_if_plain(cb_pane *pane, const brush *b) {
    pane->plain = is_plain(b);
    float alpha = b->tint[3], light = (b->ambient + (1 - b->ambient) * pane->face->diffuse) * alpha;
    for (int c = 0; c < 3; c++) {
        pane->color[c] = b->tint[c] * light;
    }
    pane->color[3] = alpha;
}

// Returns the covers that it used, which are one for each block of the face's box.
static size_t make_pane(const tile *t, cb_pane *pane, uint16_t *covers, size_t first_cover,
                        int32_t index) {
    const cb_face *face = t->faces[index];
    area part = whole_blocks(area_of(t, face));
    unsigned stride = (part.bottom - part.top) / CB_BLOCK;
    *pane = (cb_pane){.face = face, .index = index, .cover_stride = stride};
    pane->first_cover =
        (ptrdiff_t)first_cover - (ptrdiff_t)((part.left * stride + part.top) / CB_BLOCK);
    footprint blocks;
    find_footprint(&blocks, t, face, part);
    cover_blocks(pane, covers, &blocks);
    brush b = brush_for(t->pass, face->material, face->flags & CB_FACE_SMOOTH);
    shade_if_plain(pane, &b);
    pane->clear = sort_by_alpha(t, face, &b, pane->touched, 1).clear;
    return size_of(part) / BLOCK_SAMPLES;
}

// Keeps the samples that are in the blocks `tinted`, and in front of the opaque faces.
static void trim_pane(const tile *t, cb_pane *pane, uint16_t *covers, const cb_block_set *tinted,
                      float nearest_opaque) {
    pane->touched = cb_set_within(pane->touched, tinted);
    pane->filled = cb_set_within(pane->filled, tinted);
    if (!(nearest_opaque < farthest_depth(t, pane->face, whole_blocks(area_of(t, pane->face))))) {
        hide_behind_opaque(t, pane, covers);
    }
}

#endif
