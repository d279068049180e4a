// The first step of blending: which samples of the tile each blended face covers.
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
static size_t make_pane(tile *t, cb_pane *pane, uint16_t *covers, size_t first_cover,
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
    texel_grid grid;
    if (find_grid(&grid, t, face, &b, cb_set_size(pane->touched))) {
        sample_set tinted;
        find_solid_samples(&tinted, t, &b, &grid, 1);
        const cb_block_set some = blocks_meeting(&tinted, 0);
        pane->clear = cb_set_without(pane->touched, &some);
    }
    return size_of(part) / BLOCK_SAMPLES;
}

#endif
