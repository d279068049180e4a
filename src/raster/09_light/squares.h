// A face with a shortlist is judged again in small squares, so that only the samples along a
// shadow's edge are tested.
#ifndef CB_RASTER_SQUARES_H
#define CB_RASTER_SQUARES_H

#include "raster/09_light/shortlist.h"

enum { SQUARE = SPOT_ROWS }; // samples along the side of one

// A caster that stops some of a stretch's rays.
typedef struct suspect {
    const cb_caster *caster;
    bool covers; // so only its holes let any through
} suspect;

INLINE void put_in_shadow(uint64_t *answers, stretch of) {
    for (size_t i = 0; i < of.count; i++) {
        mark_dark(answers, of.spots[i].label, of.spots[i].samples);
    }
}

INLINE rectangle rectangle_around(const tile *t, stretch of) {
    area part = {CB_TILE, CB_TILE, 0, 0}; // inclusive
    for (const spot *s = of.spots; s < of.spots + of.count; s++) {
        unsigned x = column_of_label(s->label) / CB_BLOCK * CB_BLOCK;
        widen(&part, (area){x, row_of_label(s->label + (unsigned)__builtin_ctzll(s->samples)),
                            x + CB_BLOCK - 1,
                            row_of_label(s->label + 63 - (unsigned)__builtin_clzll(s->samples))});
    }
    float x = (float)(t->left - t->pass->centre_x);
    float y = (float)(t->top - t->pass->centre_y);
    return (rectangle){x + (float)part.left, y + (float)part.top, x + (float)part.right,
                       y + (float)part.bottom};
}

INLINE unsigned stopped_by(const rays *r, suspect by) {
    if (by.covers) {
        return solid_lanes(r, by.caster);
    }
    unsigned under = mask_bits(mask_and(is_below(r, by.caster), is_within(r, by.caster)));
    return under ? stopped_among(r, by.caster, under) : 0;
}

// Each step is a loop of its own, so that the divisions and the loads of texels overlap.
static uint64_t test_spot(const tile *t, const cb_face *face, spot of, const suspect *suspects,
                          int suspect_count) {
    const ray_source source = ray_source_of(&(patch_faces){.only = face});
    const mat4 probe = mat4_splat(t->pass->probe.m);
    const unsigned first = (unsigned)__builtin_ctzll(of.samples) / LANES,
                   last = (63 - (unsigned)__builtin_clzll(of.samples)) / LANES;
    rays all[SPOT_SAMPLES / LANES];
    for (unsigned i = first; i <= last; i++) {
        vf x = t->x[column_of_label(of.label + i * LANES) / VECTOR_WIDTH];
        vf y = t->y[row_of_label(of.label + i * LANES) / VECTOR_HEIGHT];
        start_rays(&all[i], &probe, (vec3){x, y, ray_depth(&source, x, y)});
    }
    uint64_t dark = 0;
    for (int j = 0; j < suspect_count; j++) {
        for (unsigned i = first; i <= last; i++) {
            dark |= (uint64_t)stopped_by(&all[i], suspects[j]) << i * LANES;
        }
    }
    return dark & of.samples;
}

static void test_square(const tile *t, uint64_t *answers, const cb_shortlist *list, stretch of) {
    slab s;
    bool has_slab = find_slab(&s, t, of.face, rectangle_around(t, of));
    suspect suspects[CB_SHORTLIST_CASTERS];
    int count = 0;
    for (int i = 0; i < list->count; i++) {
        const cb_caster *caster = &list->casters[i];
        coverage edges = has_slab ? judge_edges(&s, caster) : SOME_STOPPED;
        coverage stopped = has_slab ? judge_holes(&s, caster, edges) : SOME_STOPPED;
        if (stopped == ALL_STOPPED) {
            put_in_shadow(answers, of);
            return;
        }
        suspects[count] = (suspect){caster, edges == ALL_STOPPED};
        count += stopped == SOME_STOPPED;
    }
    for (size_t i = 0; i < of.count && count > 0; i++) {
        mark_dark(answers, of.spots[i].label, test_spot(t, of.face, of.spots[i], suspects, count));
    }
}

INLINE bool share_a_square(spot a, spot b) {
    return column_of_label(a.label) / SQUARE == column_of_label(b.label) / SQUARE &&
           row_of_label(a.label) / SQUARE == row_of_label(b.label) / SQUARE;
}

static void test_squares(const tile *t, uint64_t *answers, const cb_shortlist *list, stretch all) {
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        while (end < all.count && share_a_square(all.spots[first], all.spots[end])) {
            end++;
        }
        test_square(t, answers, list, (stretch){all.face, all.spots + first, end - first});
    }
}

#endif
