// Shadows: a sample is lit if its ray to the light meets no face. There is no map, and so no
// resolution: a shadow's edge is sampled as finely as the edge of a face.
#ifndef CB_RASTER_SHADOW_H
#define CB_RASTER_SHADOW_H

#include "raster/09_light/receivers.h"

enum { LEAST_LISTED_SIDE = 48 }; // in samples: a smaller face does not repay a shortlist

INLINE bool repays_shortlist(const cb_face *face) {
    return (face->flags & CB_FACE_LARGE) ||
           face->right * (face->bottom - face->top) >= LEAST_LISTED_SIDE * LEAST_LISTED_SIDE;
}

// The answers to a run are in the order of its patches.
INLINE spot spot_in_run(const tile *t, int i, bool blended) {
    const run *r = &t->run;
    return (spot){mask_bits(wants_light(r, i, blended)),
                  label_of(position_of_patch(t, r->patches[i]), (unsigned)i * LANES)};
}

// Samples of many faces, with room to store a whole vector after the last.
typedef struct medley {
    int32_t labels[BUNDLE_RAYS + LANES], depths[BUNDLE_RAYS + LANES]; // the second are floats
    size_t count;
} medley;

static void trace_medley(bundle *b, medley *m) {
    if (m->count == 0) {
        return;
    }
    trace_bundle(b);
    vi_store(m->labels + m->count, vi_splat(m->labels[m->count - 1]));
    vi_store(m->depths + m->count, vi_splat(m->depths[m->count - 1]));
    const tile *t = b->t;
    const vi left = vi_splat(t->left - t->pass->centre_x),
             top = vi_splat(t->top - t->pass->centre_y);
    for (size_t first = 0; first < m->count; first += LANES) {
        vi own = vi_load(m->labels + first);
        vec3 at = {x_of_labels(own, left), y_of_labels(own, top), vf_load(m->depths + first)};
        set_vector(b, b->count, own, at, (cb_plane){0});
        b->used[b->count++] = first_lanes(m->count - first);
    }
    m->count = 0;
}

INLINE void add_to_medley(bundle *b, medley *m, int i, bool mixed, bool blended) {
    spot own = spot_in_run(b->t, i, blended);
    const run *r = &b->t->run;
    const patch_faces faces = faces_of(r, i, mixed);
    const ray_source source = ray_source_of(&faces);
    vf depth = ray_depth(&source, x_at(b->t, r->patches[i]), y_at(b->t, r->patches[i]));
    vmask wanted = mask_of_bits((unsigned)own.samples);
    vi_compress(m->depths + m->count, wanted, vf_bits(depth));
    m->count += vi_compress(m->labels + m->count, wanted,
                            (int32_t)own.label + vi_lane_numbers() * LABEL_STEP);
    if (m->count > BUNDLE_RAYS - LANES) {
        trace_medley(b, m);
    }
}

// The patches from `first` up to `end` have one face.
INLINE void ask_for_stretch(bundle *b, medley *m, int first, int end, bool blended) {
    const run *r = &b->t->run;
    const cb_face *face = r->patches[first].face;
    if ((face->flags & CB_FACE_SMOOTH) && !repays_shortlist(face)) {
        for (int i = first; i < end; i++) {
            add_to_medley(b, m, i, false, blended);
        }
        return;
    }
    spot spots[RUN_PATCHES];
    size_t count = 0;
    for (int i = first; i < end; i++) {
        spots[count] = spot_in_run(b->t, i, blended);
        count += spots[count].samples != 0;
    }
    if (count > 0) {
        ask_for_face(b, (stretch){face, spots, count}, repays_shortlist(face));
    }
}

static void ask_for_run(const tile *t, uint64_t *answers, bool blended) {
    const run *r = &t->run;
    bundle b;
    medley m;
    start_bundle(&b, t, answers);
    m.count = 0;
    for (int i = 0; i < r->count && r->mixed; i++) {
        add_to_medley(&b, &m, i, true, blended);
    }
    for (int first = 0, end = 0; first < r->count && !r->mixed; first = end) {
        while (end < r->count && r->patches[end].face == r->patches[first].face) {
            end++;
        }
        if (!is_unlit(r->patches[first].face)) {
            ask_for_stretch(&b, &m, first, end, blended);
        }
    }
    trace_medley(&b, &m);
    trace_bundle(&b);
}

static void darken(tile *t, bool blended) {
    run *r = &t->run;
    uint64_t answers[RUN_PATCHES * LANES / 64] = {0};
    if (!t->knows_shadows) {
        ask_for_run(t, answers, blended);
    }
    for (int i = 0, count = r->count; i < count; i++) {
        unsigned dark = t->knows_shadows
                            ? vector_bits(t->dark.words, position_of_patch(t, r->patches[i]))
                            : vector_bits(answers, (unsigned)i * LANES);
        r->diffuse[i] = vf_select(mask_of_bits(dark), vf_splat(0), r->diffuse[i]);
    }
}

// For a tile inside one face, such as most of a floor.
INLINE bool is_clear_of_shadows(const tile *t, const cb_face *face) {
    return is_unlit(face) || shortlist_for(t, face)->verdict == CB_LIT;
}

#endif
