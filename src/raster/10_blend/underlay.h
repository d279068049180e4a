// The second step of blending: leaving out the samples that opaque faces and cut-outs hide.
#ifndef CB_RASTER_UNDERLAY_H
#define CB_RASTER_UNDERLAY_H

#include "raster/07_visibility/chains.h"
#include "raster/07_visibility/prune.h"
#include "raster/10_blend/panes.h"

// A blended face comes after the opaque ones, yet wins a tie if it was drawn before them.
INLINE unsigned lanes_in_front(const tile *t, size_t at, vf depth, int32_t index) {
    vf held = vf_load(t->depth + at);
    vmask tie = mask_and(vi_less(vi_splat(index << SLOT_BITS), vi_load(t->owner + at)),
                         vf_less(held, depth * (CB_DEPTH_TIE * CB_DEPTH_TIE)));
    return mask_bits(mask_or(vf_less(held, depth), tie));
}

static float nearest_opaque_depth(const tile *t) {
    vf nearest = vf_splat(CB_NO_DEPTH);
    for (unsigned at = 0; at < CB_TILE_SAMPLES; at += LANES) {
        nearest = vf_max(nearest, vf_load(t->depth + at));
    }
    return -vf_least_lane(-nearest);
}

// Rounding keeps a plane's depths in order along each axis, so the least is at a corner.
static float farthest_depth(const tile *t, const cb_face *face, area part) {
    int x = t->left - t->pass->centre_x + (int)(face->depth.a > 0 ? part.left : part.right - 1);
    int y = t->top - t->pass->centre_y + (int)(face->depth.b > 0 ? part.top : part.bottom - 1);
    float depth = (face->depth.a * (float)x + face->depth.c) + face->depth.b * (float)y;
    return depth < face->nearest ? depth : face->nearest;
}

// What the opaque and cut-out faces have left in the tile.
typedef struct underlay {
    const chains *owners; // NULL unless the faces are few
    float nearest;        // no depth is nearer
} underlay;

// With the owners known, looking at every depth would cost more than it could save.
INLINE underlay find_underlay(const tile *t, bool has_faces) {
    if (t->has_chains && t->face_count <= FEW_FACES) {
        return (underlay){&t->chains, INFINITY};
    }
    return (underlay){NULL, has_faces ? nearest_opaque_depth(t) : CB_NO_DEPTH};
}

// As a skin's half-clear texels lie on its solid ones. The earlier face keeps its depth or more.
INLINE bool lies_on(const tile *t, const cb_pane *pane, size_t index) {
    const cb_face *face = pane->face, *other = t->faces[index];
    return index < (size_t)pane->index && face->depth.a == other->depth.a &&
           face->depth.b == other->depth.b && face->depth.c == other->depth.c &&
           face->nearest == other->nearest &&
           farthest_depth(t, face, whole_blocks(area_of(t, face))) >= 0;
}

// Fast path: where one face is clearly behind another all over the tile, no sample needs a test.
static void judge_by_owners(sample_set *judged, sample_set *shown, const tile *t,
                            const cb_pane *pane, const chains *c) {
    for (size_t i = 0; i < t->face_count; i++) {
        const bool shows = c->heads[i] && is_behind(t, t->faces[i], pane->face);
        if (shows ||
            (c->heads[i] && (lies_on(t, pane, i) || is_behind(t, pane->face, t->faces[i])))) {
            for (int32_t at = c->heads[i]; at; at = c->links[at].next) {
                const unsigned word = c->links[at].position / SPOT_SAMPLES;
                judged->words[word] |= c->links[at].samples;
                shown->words[word] |= shows ? c->links[at].samples : 0;
            }
        }
    }
}

INLINE unsigned samples_in_front(const tile *t, const cb_pane *pane, unsigned block) {
    unsigned shown = 0;
    UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        vf depth = depth_in_block(t, pane->face, block, k);
        shown |= lanes_in_front(t, vector_index(block, k), depth, pane->index) << k * LANES;
    }
    return shown;
}

// `owners` may be NULL.
INLINE void hide_behind_opaque(const tile *t, cb_pane *pane, uint16_t *covers,
                               const chains *owners) {
    sample_set judged = {0}, shown = {0};
    if (owners) {
        judge_by_owners(&judged, &shown, t, pane, owners);
    }
    const cb_pane own = *pane;
    for (unsigned word = 0; word < CB_SET_WORDS; word++) {
        uint64_t touched = 0, filled = 0;
        for (uint64_t left = own.touched.words[word]; left; left &= left - 1) {
            const unsigned block = word * 64 + (unsigned)__builtin_ctzll(left);
            uint16_t *cover = &covers[cover_index(&own, block)];
            *cover &= owners && !(*cover & ~judged.blocks[block])
                          ? shown.blocks[block]
                          : (uint16_t)samples_in_front(t, &own, block);
            touched |= left & -left & -(uint64_t)(*cover != 0);
            filled |= left & -left & -(uint64_t)(*cover == WHOLE_BLOCK);
        }
        pane->touched.words[word] = touched;
        pane->filled.words[word] = filled;
    }
}

// Keeps the samples that are in the blocks `tinted`, and in front of the opaque faces.
static void trim_pane(const tile *t, cb_pane *pane, uint16_t *covers, const cb_block_set *tinted,
                      const underlay *under) {
    pane->touched = cb_set_within(pane->touched, tinted);
    pane->filled = cb_set_within(pane->filled, tinted);
    if (cb_set_is_empty(pane->touched) ||
        under->nearest < farthest_depth(t, pane->face, whole_blocks(area_of(t, pane->face)))) {
        return;
    }
    under->owners ? hide_behind_opaque(t, pane, covers, under->owners)
                  : hide_behind_opaque(t, pane, covers, NULL);
}

#endif
