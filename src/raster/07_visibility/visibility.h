// Opaque and cut-out faces. First settle which face owns each sample, then shade each sample once,
// a material at a time. However deep the crowd, hidden surfaces cost no shading.
#ifndef CB_RASTER_VISIBILITY_H
#define CB_RASTER_VISIBILITY_H

#include "raster/07_visibility/nearest_first.h"
#include "raster/07_visibility/slots.h"

// The material of the latest face. The next one most often has it too.
typedef struct current {
    const cb_surface *material;
    unsigned kind;
    int32_t slot;
    cutter cutter;
} current;

// Returns what the face writes to the samples that it wins.
INLINE int32_t enter_face(tile *t, current *now, int32_t index, area part) {
    const cb_face *face = t->faces[index];
    unsigned kind = face->flags & CB_FACE_SMOOTH;
    if (face->material != now->material || kind != now->kind) {
        now->material = face->material;
        now->kind = kind;
        now->slot = find_slot(t, face->material, kind);
        if (face->flags & CB_FACE_CUT_OUT) {
            now->cutter = cutter_for(t->pass, face->material);
        }
    }
    widen(&t->slots[now->slot].extent, part);
    return index << SLOT_BITS | now->slot;
}

INLINE void claim_in_order(tile *t, current *now, int32_t index, area part) {
    const cb_face *face = t->faces[index];
    int32_t owner = enter_face(t, now, index, part);
    if (face->flags & CB_FACE_CUT_OUT) {
        claim_cut_out(t, face, part, owner, &now->cutter);
    } else {
        claim_samples(t, face, part, owner);
    }
}

// Faces were set up by other threads a while ago, and are asked for this far ahead of their turn.
enum { PREFETCH_FACES = 16 };

INLINE void prefetch_face(const cb_face *face) {
    __builtin_prefetch(face);
    __builtin_prefetch(&face->u_over_w);
}

static void settle_in_order(tile *t, const int32_t *list, size_t count) {
    current now = {0};
    for (size_t i = 0; i < count && i < PREFETCH_FACES; i++) {
        prefetch_face(t->faces[list[i]]);
    }
    for (size_t i = 0; i < count; i++) {
        prefetch_face(t->faces[list[i + PREFETCH_FACES < count ? i + PREFETCH_FACES : i]]);
        claim_in_order(t, &now, list[i], area_of(t, t->faces[list[i]]));
    }
}

static void clear_visibility(tile *t) {
    for (unsigned at = 0; at < CB_TILE_SAMPLES; at += LANES) {
        vf_store(t->depth + at, vf_splat(CB_NO_DEPTH));
        vi_store(t->owner + at, vi_splat(NO_SLOT));
    }
    t->slot_count = 0;
}

// Each of its samples that has an owner gets one again, so only the depths need clearing.
static void settle_block_again(tile *t, const int32_t *list, size_t count, unsigned block) {
    for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        vf_store(t->depth + vector_index(block, k), vf_splat(CB_NO_DEPTH));
    }
    unsigned x = vector_x(block, 0), y = vector_y(block, 0);
    area square = {x, y, x + CB_BLOCK, y + CB_BLOCK};
    current now = {0};
    for (size_t i = 0; i < count; i++) {
        if (areas_meet(area_of(t, t->faces[list[i]]), square)) {
            claim_in_order(t, &now, list[i], square);
        }
    }
}

// With more blocks tied than this, it is quicker to start the tile again.
enum { MOST_TIED_BLOCKS = 12 };

// `keys` has the faces of `list`, sorted.
static void settle_nearest_first(tile *t, const int32_t *list, const uint64_t *keys, size_t count) {
    start_nearest_first(t);
    current now = {0};
    for (size_t i = 0; i < count; i++) {
        int32_t index = (int32_t)keys[i];
        const cb_face *face = t->faces[index];
        area part = area_of(t, face);
        int32_t owner = enter_face(t, &now, index, part);
        claim_out_of_order(t, face, part, owner,
                           face->flags & CB_FACE_CUT_OUT ? &now.cutter : NULL);
        if (cb_set_size(t->tied) > MOST_TIED_BLOCKS) {
            clear_visibility(t);
            settle_in_order(t, list, count);
            return;
        }
    }
    CB_FOR_EACH_BLOCK(block, t->tied) {
        settle_block_again(t, list, count, block);
    }
}

#endif
