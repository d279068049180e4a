// Shadows: a sample is lit if its ray to the light meets no face. There is no map, and so no
// resolution: a shadow's edge is sampled as finely as the edge of a face.
#ifndef CB_RASTER_SHADOW_H
#define CB_RASTER_SHADOW_H

#include "raster/09_light/shortlist.h"

// Consecutive patches of a run that have one face.
typedef struct stretch {
    int first, end;
} stretch;

enum {
    LEAST_LISTED_SIDE = 24, // in samples: a smaller face does not repay a shortlist
    LONGEST_STRETCH = 16,
};

INLINE void put_in_shadow(run *r, stretch which) {
    for (int i = which.first; i < which.end; i++) {
        r->diffuse[i] = vf_splat(0);
    }
}

INLINE rectangle rectangle_around(const tile *t, stretch which) {
    area part = {CB_TILE, CB_TILE, 0, 0}; // in vectors, and inclusive
    for (int i = which.first; i < which.end; i++) {
        patch next = t->run.patches[i];
        widen(&part, (area){next.column, next.row, next.column, next.row});
    }
    return (rectangle){vf_least_lane(t->x[part.left]), vf_least_lane(t->y[part.top]),
                       -vf_least_lane(-t->x[part.right]), -vf_least_lane(-t->y[part.bottom])};
}

// The stretch is judged as its face was, so only the samples along a shadow's edge are tested.
static void darken_by_list(tile *t, stretch which, const cb_shortlist *list) {
    run *r = &t->run;
    slab s;
    bool has_slab = find_slab(&s, t, r->patches[which.first].face, rectangle_around(t, which));
    const cb_caster *casters[CB_SHORTLIST_CASTERS];
    int count = 0;
    for (int i = 0; i < list->count; i++) {
        coverage stopped = has_slab ? judge_caster(&s, &list->casters[i]) : SOME_STOPPED;
        if (stopped == ALL_STOPPED) {
            put_in_shadow(r, which);
            return;
        }
        casters[count] = &list->casters[i];
        count += stopped == SOME_STOPPED;
    }
    for (int i = which.first; i < which.end && count > 0; i++) {
        rays own;
        aim_rays(&own, t->pass, samples_of(t, i, false), wants_light(r, i, false));
        for (int j = 0; j < count; j++) {
            stop_rays(&own, casters[j],
                      mask_and(is_below(&own, casters[j]), is_within(&own, casters[j])));
        }
        r->diffuse[i] = vf_select(is_open(&own), r->diffuse[i], vf_splat(0));
    }
}

INLINE bool repays_shortlist(const cb_face *face) {
    return (face->flags & CB_FACE_LARGE) ||
           face->right * (face->bottom - face->top) >= LEAST_LISTED_SIDE * LEAST_LISTED_SIDE;
}

// A flat face that looks away from the light has none to lose.
INLINE bool is_unlit(const cb_face *face) {
    return !(face->flags & CB_FACE_SMOOTH) && !(face->diffuse > 0);
}

INLINE void darken_stretch(tile *t, stretch which, waiting_samples *waiting, bool blended) {
    const cb_face *face = t->run.patches[which.first].face;
    const cb_shortlist *list = repays_shortlist(face) ? shortlist_for(t, face) : NULL;
    if (!list || list->verdict == CB_CROWDED) {
        for (int i = which.first; i < which.end; i++) {
            trace_patch(t, waiting, i, false, blended);
        }
    } else if (list->verdict == CB_LISTED) {
        darken_by_list(t, which, list);
    } else if (list->verdict == CB_DARK) {
        put_in_shadow(&t->run, which);
    }
}

static void darken(tile *t, bool blended) {
    const run *r = &t->run;
    waiting_samples waiting;
    waiting.count = 0;
    for (int i = 0; i < r->count && r->mixed; i++) {
        trace_patch(t, &waiting, i, true, blended);
    }
    for (stretch next = {0, 0}; next.first < r->count && !r->mixed; next.first = next.end) {
        const cb_face *face = r->patches[next.first].face;
        while (next.end < r->count && next.end - next.first < LONGEST_STRETCH &&
               r->patches[next.end].face == face) {
            next.end++;
        }
        if (!is_unlit(face)) {
            darken_stretch(t, next, &waiting, blended);
        }
    }
    trace_waiting(t, &waiting);
}

// For a tile inside one face, such as most of a floor.
INLINE bool is_clear_of_shadows(const tile *t, const cb_face *face) {
    return is_unlit(face) || shortlist_for(t, face)->verdict == CB_LIT;
}

#endif
