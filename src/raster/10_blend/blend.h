// Blended faces. Sorting whole faces goes wrong where they cross or differ in size, so each sample
// sorts its own: the faces in front of it go into layers, far to near, and the layers are shaded.
#ifndef CB_RASTER_BLEND_H
#define CB_RASTER_BLEND_H

#include "base/array.h"
#include "raster/07_visibility/coverage.h"
#include "raster/09_light/shade.h"

enum { NO_FACE = -1 };

// An insertion sort in every lane at once. Empty places count as nearest, so they stay at the end.
// At equal depth the later face goes on top. Returns false if there is no memory for a new layer.
INLINE bool insert_fragments(tile *t, cb_layers *layers, patch where, int32_t index) {
    unsigned at = where.at;
    vmask present = mask_of_bits(where.lanes), shifting = mask_of_bits(0);
    vf depth =
        vf_select(present, depth_at(where.face, x_at(t, where), y_at(t, where)), vf_splat(FLT_MAX));
    vi face = vi_select(present, vi_splat(index), vi_splat(NO_FACE));
    uint32_t *count = &t->layer_counts[at / LANES];
    for (cb_layer *layer = layers->at; layer < layers->at + *count; layer++) {
        vf held_depth = vf_load(layer->depth + at);
        vi held_face = vi_load(layer->face + at);
        shifting = mask_or(shifting, mask_and(present, vf_less(depth * DEPTH_TIE, held_depth)));
        vf_store(layer->depth + at, vf_select(shifting, depth, held_depth));
        vi_store(layer->face + at, vi_select(shifting, face, held_face));
        depth = vf_select(shifting, held_depth, depth);
        face = vi_select(shifting, held_face, face);
    }
    if (mask_bits(vi_equal(face, vi_splat(NO_FACE))) == ALL_LANES) {
        return true;
    }
    if (!CB_RESERVE_ALIGNED(layers->at, layers->capacity, (size_t)*count + 1)) {
        return false;
    }
    vf_store(layers->at[*count].depth + at, depth);
    vi_store(layers->at[*count].face + at, face);
    ++*count;
    return true;
}

static void shade_waiting(tile *t) {
    if (t->uniform_count > 0) {
        const cb_face *face = t->uniform[0].face;
        brush b = brush_for(t->pass, face->material, face->flags & CB_FACE_SMOOTH);
        shade(t, &b, t->uniform, t->uniform_count, false);
    }
    t->uniform_count = 0;
}

// Patches wait until one comes that needs another brush.
INLINE void queue_patch(tile *t, patch next) {
    const cb_face *last = t->uniform_count > 0 ? t->uniform[0].face : next.face;
    if (t->uniform_count == TILE_VECTORS || !cb_shades_alike(last->material, next.face->material) ||
        ((last->flags ^ next.face->flags) & CB_FACE_SMOOTH)) {
        shade_waiting(t);
    }
    t->uniform[t->uniform_count++] = next;
}

INLINE void queue_vector(tile *t, const cb_layer *layer, unsigned x, unsigned y) {
    unsigned at = sample_index(x, y);
    vi faces = vi_load(layer->face + at);
    unsigned left = mask_bits(vi_less(vi_splat(NO_FACE), faces));
    while (left) {
        int32_t face = layer->face[at + (unsigned)first_lane(left)];
        unsigned lanes = mask_bits(vi_equal(faces, vi_splat(face)));
        queue_patch(t, patch_at(t->bin.faces[face], x, y, lanes));
        left &= ~lanes;
    }
}

// Patches are written in the order they were queued, so one layer's may wait behind another's.
static void shade_layers(tile *t, const cb_layers *layers) {
    t->uniform_count = 0;
    bool more = true;
    for (uint32_t layer = 0; more; layer++) {
        more = false;
        for (unsigned x = 0; x < t->width; x += VECTOR_WIDTH) {
            for (unsigned y = 0; y < t->height; y += VECTOR_HEIGHT) {
                if (layer < t->layer_counts[sample_index(x, y) / LANES]) {
                    queue_vector(t, &layers->at[layer], x, y);
                    more = true;
                }
            }
        }
    }
    shade_waiting(t);
}

static bool blend_faces(tile *t, cb_layers *layers, const int32_t *chosen, size_t count) {
    memset(t->layer_counts, 0, sizeof t->layer_counts);
    for (size_t i = 0; i < count; i++) {
        const cb_face *face = t->bin.faces[chosen[i]];
        list_samples(t, face, area_of(t, chosen[i]), chosen[i] << SLOT_BITS);
        for (size_t j = 0; j < t->uniform_count; j++) {
            if (!insert_fragments(t, layers, t->uniform[j], chosen[i])) {
                return false;
            }
        }
    }
    shade_layers(t, layers);
    return true;
}

#endif
