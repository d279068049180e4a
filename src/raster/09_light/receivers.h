// The shadows on a tile's flat faces are found before they are shaded, a face at a time. Shading
// goes by material and by strip, which would scatter each face's samples over many thin bundles.
#ifndef CB_RASTER_RECEIVERS_H
#define CB_RASTER_RECEIVERS_H

#include "raster/07_visibility/chains.h"
#include "raster/09_light/shortlist.h"

enum { LEAST_LISTED_SAMPLES = 512 }; // fewer do not repay a shortlist

// A flat face that looks away from the light has none to lose.
INLINE bool is_unlit(const cb_face *face) {
    return !(face->flags & CB_FACE_SMOOTH) && !(face->diffuse > 0);
}

INLINE void put_in_shadow(uint64_t *answers, stretch of) {
    for (size_t i = 0; i < of.count; i++) {
        mark_dark(answers, of.spots[i].label, of.spots[i].samples);
    }
}

// The answers are complete once the bundle has been traced.
static void ask_for_face(bundle *b, stretch all, bool large) {
    const cb_shortlist *list = large ? shortlist_for(b->t, all.face) : NULL;
    if (!list || list->verdict == CB_CROWDED) {
        trace_stretch(b, all);
    } else if (list->verdict == CB_DARK) {
        put_in_shadow(b->answers, all);
    } else if (list->verdict == CB_LISTED) {
        test_listed(b->t, b->answers, list, all);
    }
}

INLINE bool has_many_samples(stretch of) {
    return of.count >= LEAST_LISTED_SAMPLES / SPOT_SAMPLES &&
           count_samples(of) >= LEAST_LISTED_SAMPLES;
}

INLINE void ask_for_chain(bundle *b, size_t index) {
    const cb_face *face = b->t->faces[index];
    if (!is_unlit(face) && face->material->lit) {
        spot room[TILE_SPOTS];
        const stretch all = follow_chain(room, b->t, index);
        ask_for_face(b, all, has_many_samples(all));
    }
}

// Fills in `dark` for the samples of the chains, whose faces must be flat.
static void find_shadows(tile *t) {
    bundle b;
    start_bundle(&b, t, memset(t->dark.words, 0, sizeof t->dark));
    for (size_t first = 0; first < t->face_count; first += LANES) {
        unsigned left = mask_bits(vi_less(vi_splat(0), vi_load(t->chains.heads + first)));
        for (; left; left &= left - 1) {
            ask_for_chain(&b, first + (size_t)first_lane(left));
        }
    }
    trace_bundle(&b);
}

// The same for some samples of one face.
static void find_shadows_on(tile *t, stretch of) {
    bundle b;
    start_bundle(&b, t, memset(t->dark.words, 0, sizeof t->dark));
    if (of.count > 0) {
        ask_for_face(&b, of, true);
    }
    trace_bundle(&b);
}

#endif
