// The first step of blending: which samples of the tile each blended face shows at.
#ifndef CB_RASTER_PANES_H
#define CB_RASTER_PANES_H

#include "raster/07_visibility/chains.h"
#include "raster/07_visibility/prune.h"
#include "raster/08_texture/texel_map.h"
#include "raster/10_blend/order.h"

INLINE ptrdiff_t cover_index(const cb_pane *pane, unsigned block) {
    return pane->first_cover + (ptrdiff_t)(block / CB_STRIP_BLOCKS * pane->cover_stride) +
           (ptrdiff_t)(block % CB_STRIP_BLOCKS);
}

INLINE vf depth_in_block(const tile *t, const cb_face *face, unsigned block, unsigned k) {
    return depth_at(face, x_of_vector(t, block, k), y_of_vector(t, block, k));
}

static void cover_blocks(cb_pane *pane, uint16_t *covers, const footprint *blocks) {
    pane->touched = pane->filled = blocks->covered;
    CB_FOR_EACH_BLOCK(block, blocks->covered) {
        covers[cover_index(pane, block)] = WHOLE_BLOCK;
    }
    CB_FOR_EACH_BLOCK(block, blocks->crossed) {
        unsigned outside = 0;
        UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
            outside |= vi_sign_bits(edges_in_block(blocks, block, k)) << k * LANES;
        }
        covers[cover_index(pane, block)] = (uint16_t)~outside;
        cb_set_add(&pane->touched, block, outside != WHOLE_BLOCK);
    }
}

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
    bool has_faces;
    const chains *owners; // or NULL
    float nearest;        // no depth is nearer
} underlay;

INLINE bool are_few_owners(const tile *t, const underlay *under) {
    return under->owners && t->face_count <= FEW_FACES;
}

// As a skin's half-clear texels lie on its solid ones. The earlier face keeps its depth or more.
INLINE bool lies_on(const tile *t, const cb_pane *pane, size_t index) {
    const cb_face *face = pane->face;
    return index < (size_t)pane->index &&
           memcmp((const char *)&face->depth, &t->faces[index]->depth, sizeof face->depth) == 0 &&
           face->nearest == t->faces[index]->nearest &&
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

// Fast path: where nothing that shading reads varies across a face, it is shaded once, by the
// operations of write_blended on a white texel.
static void shade_if_plain(cb_pane *pane, const brush *b) {
    pane->plain = is_plain(b);
    float alpha = b->tint[3], light = (b->ambient + (1 - b->ambient) * pane->face->diffuse) * alpha;
    for (int c = 0; c < 3; c++) {
        pane->color[c] = b->tint[c] * light;
    }
    pane->color[3] = alpha;
}

// Returns the covers that it used, which are one for each block of the face's box.
static size_t make_pane(tile *t, cb_pane *pane, uint16_t *covers, size_t first_cover,
                        int32_t index) {
    const cb_face *face = t->faces[index];
    area part = whole_blocks(area_of(t, face));
    unsigned stride = (part.bottom - part.top) / CB_BLOCK;
    *pane = (cb_pane){.face = face, .index = index, .cover_stride = stride};
    pane->first_cover =
        (ptrdiff_t)first_cover - (ptrdiff_t)((part.left * stride + part.top) / CB_BLOCK);
    footprint blocks;
    find_footprint(&blocks, t, face, part);
    cover_blocks(pane, covers, &blocks);
    brush b = brush_for(t->pass, face->material, face->flags & CB_FACE_SMOOTH);
    shade_if_plain(pane, &b);
    texel_grid grid;
    if (find_grid(&grid, t, face, &b, cb_set_size(pane->touched))) {
        sample_set tinted;
        find_solid_samples(&tinted, t, &b, &grid, 1);
        const cb_block_set some = blocks_meeting(&tinted, 0);
        pane->clear = cb_set_without(pane->touched, &some);
    }
    return size_of(part) / BLOCK_SAMPLES;
}

// Keeps the samples that are in the blocks `tinted`, and in front of the opaque faces.
static void trim_pane(const tile *t, cb_pane *pane, uint16_t *covers, const cb_block_set *tinted,
                      const underlay *under) {
    pane->touched = cb_set_within(pane->touched, tinted);
    pane->filled = cb_set_within(pane->filled, tinted);
    if (!under->has_faces || cb_set_is_empty(pane->touched)) {
        return;
    }
    if (are_few_owners(t, under)) {
        hide_behind_opaque(t, pane, covers, under->owners);
    } else if (!(under->nearest <
                 farthest_depth(t, pane->face, whole_blocks(area_of(t, pane->face))))) {
        hide_behind_opaque(t, pane, covers, NULL);
    }
}

#endif
