// The shadows on a tile's flat faces are found before they are shaded, a face at a time. Shading
// goes by material and by strip, which would scatter each face's samples over many thin bundles.
#ifndef CB_RASTER_RECEIVERS_H
#define CB_RASTER_RECEIVERS_H

#include "raster/09_light/squares.h"

enum {
    TILE_SPOTS = CB_TILE * CB_TILE / SPOT_SAMPLES,
    LEAST_LISTED_SAMPLES = 512, // fewer do not repay a shortlist
};

// A flat face that looks away from the light has none to lose.
INLINE bool is_unlit(const cb_face *face) {
    return !(face->flags & CB_FACE_SMOOTH) && !(face->diffuse > 0);
}

// The answers are complete once the bundle has been traced.
static void ask_for_face(bundle *b, stretch all, bool large) {
    const cb_shortlist *list = large ? shortlist_for(b->t, all.face) : NULL;
    if (!list || list->verdict == CB_CROWDED) {
        trace_stretch(b, all);
    } else if (list->verdict == CB_DARK) {
        put_in_shadow(b->answers, all);
    } else if (list->verdict == CB_LISTED) {
        test_squares(b->t, b->answers, list, all);
    }
}

INLINE uint64_t samples_equal(const int32_t *owners, int32_t mask, int32_t to) {
    uint64_t bits = 0;
    UNROLLED for (unsigned i = 0; i < SPOT_SAMPLES; i += LANES) {
        bits |= (uint64_t)mask_bits(vi_equal(vi_load(owners + i) & mask, vi_splat(to))) << i;
    }
    return bits;
}

INLINE void chain_spot(cb_chains *c, const tile *t, unsigned x, unsigned y) {
    const int32_t *owners = t->owner + sample_index(x, y);
    int32_t count = c->count;
    for (uint64_t left = ~samples_equal(owners, NO_SLOT, NO_SLOT); left;) {
        int32_t owner = owners[__builtin_ctzll(left)], *head = &c->heads[owner >> SLOT_BITS];
        count++;
        c->links[count].samples = samples_equal(owners, -1, owner);
        c->links[count].position = position_of(x, y);
        c->links[count].next = *head;
        *head = count;
        left &= ~c->links[count].samples;
    }
    c->count = count;
}

// Square by square, so that neighbours in a chain are neighbours in the picture. False if there are
// too many spots.
static bool chain_samples(cb_chains *c, const tile *t, area extent) {
    memset(c->heads, 0, (t->face_count + LANES) * sizeof *c->heads);
    c->count = 0;
    for (unsigned y = extent.top / SPOT_ROWS * SPOT_ROWS; y < extent.bottom; y += SPOT_ROWS) {
        for (unsigned x = extent.left; x < extent.right; x += CB_BLOCK) {
            chain_spot(c, t, x, y);
            if (c->count > CB_MOST_LINKS) {
                return false;
            }
        }
    }
    return true;
}

INLINE bool has_many_samples(const spot *spots, size_t count) {
    int samples = 0;
    for (size_t i = 0; i < count && count >= LEAST_LISTED_SAMPLES / SPOT_SAMPLES; i++) {
        samples += __builtin_popcountll(spots[i].samples);
    }
    return samples >= LEAST_LISTED_SAMPLES;
}

INLINE void ask_for_chain(bundle *b, const cb_chains *c, size_t index) {
    const cb_face *face = b->t->faces[index];
    if (!is_unlit(face) && face->material->lit) {
        spot spots[TILE_SPOTS];
        size_t count = 0;
        for (int32_t at = c->heads[index]; at; at = c->links[at].next) {
            unsigned position = c->links[at].position;
            spots[count++] = (spot){c->links[at].samples, label_of(position, position)};
        }
        ask_for_face(b, (stretch){face, spots, count}, has_many_samples(spots, count));
    }
}

// Fills in `dark` for the samples that the slots hold. False if it is better left to each run: only
// shading can tell which samples of a smooth face look at the light, and a dense mesh has a few
// samples a face.
static bool find_shadows(tile *t) {
    area extent = {CB_TILE, CB_TILE, 0, 0};
    bool smooth = false;
    for (int i = 0; i < t->slot_count; i++) {
        smooth |= t->slots[i].smooth;
        widen(&extent, t->slots[i].extent);
    }
    cb_chains *c = &store_of(t)->chains;
    if (smooth || t->face_count > CB_MOST_CHAINS || !chain_samples(c, t, whole_blocks(extent))) {
        return false;
    }
    bundle b;
    start_bundle(&b, t, memset(t->dark, 0, sizeof t->dark));
    for (size_t first = 0; first < t->face_count; first += LANES) {
        unsigned left = mask_bits(vi_less(vi_splat(0), vi_load(c->heads + first)));
        for (; left; left &= left - 1) {
            ask_for_chain(&b, c, first + (size_t)first_lane(left));
        }
    }
    trace_bundle(&b);
    return true;
}

// The same for whole blocks of one face.
static void find_shadows_on(tile *t, const cb_face *face, const cb_block_set *blocks) {
    spot spots[TILE_SPOTS];
    size_t count = 0;
    for (unsigned y = 0; y < t->height; y += SPOT_ROWS) {
        for (unsigned x = 0; x < t->width; x += CB_BLOCK) {
            uint64_t samples = 0;
            UNROLLED for (unsigned i = 0; i < SPOT_SAMPLES / BLOCK_SAMPLES; i++) {
                samples |= (uint64_t)(cb_set_has(blocks, block_at(x, y) + i) ? WHOLE_BLOCK : 0)
                           << i * BLOCK_SAMPLES;
            }
            spots[count] = (spot){samples, label_of(position_of(x, y), position_of(x, y))};
            count += samples != 0;
        }
    }
    bundle b;
    start_bundle(&b, t, memset(t->dark, 0, sizeof t->dark));
    if (count > 0) {
        ask_for_face(&b, (stretch){face, spots, count}, true);
    }
    trace_bundle(&b);
}

#endif
