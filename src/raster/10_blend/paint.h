// Laying blended faces over the tile, once their order is known.
#ifndef CB_RASTER_PAINT_H
#define CB_RASTER_PAINT_H

#include "raster/09_light/shade.h"
#include "raster/09_light/whole_texels.h"
#include "raster/10_blend/panes.h"

typedef struct blender {
    tile *t;
    const cb_pane *panes;
    const uint16_t *covers;
    void *grouping_room;
    bool all_plain;
} blender;

INLINE unsigned cover_of(const blender *b, const cb_pane *pane, unsigned block) {
    return b->covers[cover_index(pane, block)];
}

// ---- Faces that need shading ----

// Patches wait in the tile's `uniform` list, and are written in the order they came.
static void shade_waiting(tile *t) {
    if (t->uniform_count > 0) {
        const cb_face *face = t->uniform[0].face;
        brush b = brush_for(t->pass, face->material, face->flags & CB_FACE_SMOOTH);
        shade(t, &b, t->uniform, t->uniform_count, A_FACE_A_PATCH);
    }
    t->uniform_count = 0;
}

// They wait until one comes that needs another brush.
INLINE void make_room(tile *t, const cb_face *face, size_t patches) {
    const cb_face *last = t->uniform_count > 0 ? t->uniform[0].face : face;
    if (t->uniform_count + patches > TILE_VECTORS ||
        !cb_shades_alike(last->material, face->material) ||
        ((last->flags ^ face->flags) & CB_FACE_SMOOTH)) {
        shade_waiting(t);
    }
}

INLINE void queue_patch(tile *t, const cb_face *face, unsigned block, unsigned k, unsigned lanes) {
    t->uniform[t->uniform_count] = patch_at(face, vector_x(block, k), vector_y(block, k), lanes);
    t->uniform_count += lanes != 0;
}

static void queue_pane(const blender *b, const cb_pane *pane, cb_block_set blocks) {
    make_room(b->t, pane->face, (size_t)cb_set_size(blocks) * BLOCK_VECTORS);
    CB_FOR_EACH_BLOCK(block, blocks) {
        unsigned cover = cover_of(b, pane, block);
        UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
            queue_patch(b->t, pane->face, block, k, lanes_of(cover, k));
        }
    }
}

// False if the pane has no map for those blocks.
static bool paint_by_map(const blender *b, const cb_pane *pane, cb_block_set blocks) {
    tile *t = b->t;
    const cb_face *face = pane->face;
    brush own = brush_for(t->pass, face->material, face->flags & CB_FACE_SMOOTH);
    texel_grid grid;
    if (!find_grid_to_paint(&grid, t, face, &own, cb_set_size(blocks))) {
        return false;
    }
    shade_waiting(t);
    sample_set tinted, shown = {0};
    find_solid_samples(&tinted, t, &own, &grid, 1);
    CB_FOR_EACH_BLOCK(block, blocks) {
        shown.blocks[block] = tinted.blocks[block] & (uint16_t)cover_of(b, pane, block);
    }
    spot room[TILE_SPOTS + 1];
    const stretch all = spots_of(room, face, &shown);
    own.shadowed = own.shadowed && all.count > 0 && !is_clear_of_shadows(t, face);
    if (own.shadowed) {
        find_shadows_on(t, all);
    }
    paint_whole_texels(t, &own, &grid, all);
    return true;
}

// A layer names a pane for each sample of the block.
static void queue_layer(const blender *b, const int32_t *layer, unsigned block) {
    for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        vi panes = vi_load(layer + (size_t)k * LANES);
        for (unsigned left = mask_bits(vi_unequal(panes, vi_splat(0))); left;) {
            int32_t pane = layer[k * LANES + (unsigned)first_lane(left)];
            unsigned lanes = mask_bits(vi_equal(panes, vi_splat(pane)));
            make_room(b->t, b->panes[pane].face, 1);
            queue_patch(b->t, b->panes[pane].face, block, k, lanes);
            left &= ~lanes;
        }
    }
}

// ---- Plain faces ----

INLINE void paint_plain_pane(const blender *b, const cb_pane *pane, cb_block_set blocks,
                             int channels) {
    tile *t = b->t;
    const vf added[4] = {vf_splat(pane->color[0]), vf_splat(pane->color[1]),
                         vf_splat(pane->color[2]), vf_splat(pane->color[3])};
    const vf kept = 1.0f - added[3];
    const cb_block_set filled = cb_set_within(blocks, &pane->filled),
                       partly = cb_set_without(blocks, &pane->filled);
    CB_FOR_EACH_BLOCK(block, filled) {
        UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
            UNROLLED for (int c = 0; c < channels; c++) {
                float *to = t->color[c] + vector_index(block, k);
                vf_store(to, added[c] + vf_load(to) * kept);
            }
        }
    }
    CB_FOR_EACH_BLOCK(block, partly) {
        unsigned cover = cover_of(b, pane, block);
        UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
            vmask shown = mask_of_bits(lanes_of(cover, k));
            UNROLLED for (int c = 0; c < channels; c++) {
                float *to = t->color[c] + vector_index(block, k);
                vf_store_where(to, shown, added[c] + vf_load(to) * kept);
            }
        }
    }
}

// Where a layer has no face it names the clear pane, which adds nothing and keeps all.
INLINE void paint_plain_layers(const blender *b, const int32_t *layers, size_t count,
                               unsigned block, int channels) {
    for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        vf color[4];
        UNROLLED for (int c = 0; c < channels; c++) {
            color[c] = vf_load(b->t->color[c] + vector_index(block, k));
        }
        for (size_t i = 0; i < count; i++) {
            vi4 added = gather4_indexed(b->panes, layers + i * BLOCK_SAMPLES + (size_t)k * LANES,
                                        sizeof *b->panes);
            UNROLLED for (int c = 0; c < channels; c++) {
                color[c] = vf_of_bits(added.at[c]) + color[c] * (1.0f - vf_of_bits(added.at[3]));
            }
        }
        UNROLLED for (int c = 0; c < channels; c++) {
            vf_store(b->t->color[c] + vector_index(block, k), color[c]);
        }
    }
}

// ---- Either kind ----

static void paint_pane(const blender *b, const cb_pane *pane, const cb_block_set *within) {
    cb_block_set blocks = cb_set_within(pane->touched, within);
    if (!pane->plain) {
        blocks = cb_set_without(blocks, &pane->clear);
        if (!paint_by_map(b, pane, blocks)) {
            queue_pane(b, pane, blocks);
        }
        return;
    }
    shade_waiting(b->t);
    b->t->channels == 4 ? paint_plain_pane(b, pane, blocks, 4)
                        : paint_plain_pane(b, pane, blocks, 3);
}

// `layers` holds sixteen panes for each, from far to near.
static void paint_layers(const blender *b, const int32_t *layers, size_t count, unsigned block) {
    if (b->all_plain) {
        b->t->channels == 4 ? paint_plain_layers(b, layers, count, block, 4)
                            : paint_plain_layers(b, layers, count, block, 3);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        queue_layer(b, layers + i * BLOCK_SAMPLES, block);
    }
}

#endif
