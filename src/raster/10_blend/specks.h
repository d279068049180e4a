// Fast path for many small blended faces that are mostly clear, as a crowd's overlays are. A sample
// that only one of them tints needs no order. So those specks are found as a cut-out's samples are,
// and painted at once; only the blocks where two meet are left to be sorted.
#ifndef CB_RASTER_SPECKS_H
#define CB_RASTER_SPECKS_H

#include "raster/07_visibility/cut_out.h"
#include "raster/10_blend/paint.h"
#include "raster/10_blend/underlay.h"

enum { MOST_CONTESTED = CB_TILE_BLOCKS / 2 };

typedef struct specks {
    patch *patches; // no two share a sample
    size_t count;
    uint16_t tinted[TILE_VECTORS]; // their lanes
    cb_block_set contested;
    unsigned contested_count;
} specks;

INLINE unsigned block_of(patch p) {
    return block_at(p.column * VECTOR_WIDTH, p.row * VECTOR_HEIGHT);
}

// Leaves the patches that the face may tint in the tile's `uniform` list.
INLINE void list_tinted(tile *t, const cb_face *face, const cutter *clear) {
    if (face->flags & CB_FACE_LARGE) {
        footprint blocks;
        find_footprint(&blocks, t, face, area_of(t, face));
        t->uniform_count = 0;
        list_footprint(t, face, &blocks);
    } else {
        list_box(t, face, area_of(t, face));
    }
    if (t->uniform_count > 0) {
        cut_holes(t, clear);
    }
}

INLINE void add_specks(specks *all, const tile *t, int32_t index) {
    size_t count = all->count;
    for (size_t i = 0; i < t->uniform_count; i++) {
        patch next = t->uniform[i];
        vf depth = depth_at(next.face, x_at(t, next), y_at(t, next));
        next.lanes &= (uint16_t)lanes_in_front(t, next.at, depth, index);
        uint16_t *tinted = &all->tinted[next.at / LANES];
        if (*tinted & next.lanes) {
            all->contested_count += !cb_set_has(&all->contested, block_of(next));
            cb_set_add(&all->contested, block_of(next), 1);
        } else {
            *tinted |= next.lanes;
            all->patches[count] = next;
            count += next.lanes != 0;
        }
    }
    all->count = count;
}

// False if a face is not of that kind, or if they meet too often.
static bool find_specks(specks *all, tile *t, const int32_t *list, size_t count) {
    cutter clear = {.by_texel = true, .least_solid = 1};
    const cb_surface *material = NULL;
    for (size_t i = 0; i < count && all->contested_count <= MOST_CONTESTED; i++) {
        const cb_face *face = t->faces[list[i]];
        if (!material || !cb_shades_alike(face->material, material)) {
            material = face->material;
            clear.brush = brush_for(t->pass, material, false);
            if (!is_cut_by_texel(&clear.brush) || !material->texture->has_alpha) {
                return false;
            }
        }
        list_tinted(t, face, &clear);
        add_specks(all, t, list[i]);
    }
    return all->contested_count <= MOST_CONTESTED;
}

// `room` is for a patch a sample, and one more. Returns the blocks that are left to paint.
static cb_block_set paint_specks(tile *t, const int32_t *list, size_t count, patch *room) {
    specks all = {.patches = room};
    if (!find_specks(&all, t, list, count)) {
        return blocks_of((area){0, 0, CB_TILE, CB_TILE});
    }
    t->uniform_count = 0;
    const cb_face *face = NULL;
    for (size_t i = 0; i < all.count; i++) {
        if (room[i].face != face) {
            face = room[i].face;
            make_room(t, face, size_of(area_of(t, face)) / LANES);
        }
        t->uniform[t->uniform_count] = room[i];
        t->uniform_count += !cb_set_has(&all.contested, block_of(room[i]));
    }
    shade_waiting(t);
    return all.contested;
}

// Keeps the faces whose boxes meet the blocks, and returns how many there are.
static size_t keep_faces_near(const tile *t, int32_t *list, size_t count,
                              const cb_block_set *blocks) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        cb_block_set own = blocks_of(whole_blocks(area_of(t, t->faces[list[i]])));
        list[kept] = list[i];
        kept += !cb_set_is_empty(cb_set_within(own, blocks));
    }
    return kept;
}

#endif
