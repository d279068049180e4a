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

// Paints those of the blocks that the pane fills with one texel, and returns the others.
static cb_block_set paint_by_map(tile *t, const cb_pane *pane, cb_block_set blocks) {
    const cb_face *face = pane->face;
    const cb_block_set filled = cb_set_within(blocks, &pane->filled);
    if (cb_set_size(filled) < LEAST_MAPPED_BLOCKS) {
        return blocks;
    }
    brush b = brush_for(t->pass, face->material, face->flags & CB_FACE_SMOOTH);
    texel_map map;
    if (!can_paint_texels(t, &b) || !map_texels(&map, t, face, &b, &filled)) {
        return blocks;
    }
    shade_waiting(t);
    b.shadowed = b.shadowed && !is_clear_of_shadows(t, face);
    if (b.shadowed) {
        find_shadows_on(t, face, &map.known);
    }
    paint_whole_texels(t, face, &b, &map);
    return cb_set_without(blocks, &map.known);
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
        queue_pane(b, pane, paint_by_map(b->t, pane, cb_set_without(blocks, &pane->clear)));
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
