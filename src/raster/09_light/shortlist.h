// Fast path for a face that fills much of a tile. Its rays over a rectangle of the screen start
// within a thin slab, and a caster's edges and plane are linear, so the slab's eight corners speak
// for them all. That settles most tiles as lit or dark, and leaves the rest a few casters to test.
#ifndef CB_RASTER_SHORTLIST_H
#define CB_RASTER_SHORTLIST_H

#include "raster/07_visibility/edges.h"
#include "raster/09_light/outlines.h"
#include "raster/09_light/trace.h"

enum { SLAB_VECTORS = LANES < 8 ? 8 / LANES : 1, FEW_LEAVES = 24 };
_Static_assert((int)FEW_LEAVES <= FREE_LEAVES,
               "a listed face's rays could not have counted as work");

typedef struct slab {
    vec3 corners[SLAB_VECTORS];
    float doubt; // more than rounding can put a ray outside them
    float stray; // the part of that which a face's lift does not clear; 0 unless the view is deep
} slab;

// Where the view is very deep, the probe's terms are far larger than their sums. What those then
// lose moves a ray sideways, out of the slab.
INLINE vf cancellation_at(const mat4 *probe, vec3 sample, vec3 from, vf w) {
    vf terms[4];
    UNROLLED for (int i = 0; i < 4; i++) {
        terms[i] = dot3(abs3(xyz(probe->row[i])), abs3(sample)) + vf_abs(probe->row[i].w);
    }
    return (vf_max(terms[0], vf_max(terms[1], terms[2])) + terms[3] * rough_length(from)) / w *
           0x1p-23f;
}

// Half the lift is room enough for the depth's rounding, and still keeps the slab above the face
// itself. False if the area reaches the face's horizon.
static bool find_slab(slab *out, const tile *t, const cb_face *face, area part) {
    const int left = t->left - t->pass->centre_x + (int)part.left,
              top = t->top - t->pass->centre_y + (int)part.top;
    const ray_source source = ray_source_of(&(patch_faces){.only = face});
    vf half = 0.5f * lift_of(source.depth, t->pass);
    const mat4 probe = mat4_splat(t->pass->probe.m);
    vf rounding = vf_splat(0), stray = vf_splat(0);
    unsigned finite = ALL_LANES;
    for (int i = 0; i < SLAB_VECTORS; i++) {
        vi corner = vi_lane_numbers() + i * LANES;
        vf x = vf_from_int(left + (corner & 1) * (int32_t)(part.right - 1 - part.left));
        vf y = vf_from_int(top + (corner >> 1 & 1) * (int32_t)(part.bottom - 1 - part.top));
        vf depth = ray_depth(&source, x, y) + half * vf_from_int((corner >> 1 & 2) - 1);
        rays r;
        vf w = start_rays(&r, &probe, (vec3){x, y, depth});
        finite &= mask_bits(mask_and(vf_less(vf_splat(0), w), vf_less(r.rounding, vf_splat(1e9f))));
        const vf lost = cancellation_at(&probe, (vec3){x, y, depth}, r.from, w);
        rounding = vf_max(r.rounding + lost, rounding);
        stray = vf_max(lost - 4.0f * r.rounding, stray);
        out->corners[i] = r.from;
    }
    out->doubt = -4 * vf_least_lane(-rounding);
    out->stray = -4 * vf_least_lane(-stray);
    return finite == ALL_LANES;
}

// For rays that are all within the caster's edges, or that count only if they are. False if it
// cannot be told.
static bool find_texels_met(texel_box *out, const slab *s, const cb_caster *caster) {
    const cb_stencil *stencil = &caster->stencil;
    if (stencil->material->vertex_colors || stencil->material->filter != CB_FILTER_NEAREST) {
        return false;
    }
    float least[2], most[2];
    for (int axis = 0; axis < 2; axis++) {
        const float *uv = stencil->uv[axis];
        vf low = vf_splat(INFINITY), high = -low;
        for (int i = 0; i < SLAB_VECTORS; i++) {
            const vf edges[2] = {edge_at(caster, 0, s->corners[i]),
                                 edge_at(caster, 1, s->corners[i])};
            low = vf_min(attribute_at(uv, edges), low);
            high = vf_max(attribute_at(uv, edges), high);
        }
        float doubt = fabsf(uv[0]) * 0x1p-20f;
        for (int edge = 0; edge < 2; edge++) {
            const float *row = caster->rows[edge];
            doubt += fabsf(uv[edge + 1]) *
                     ((fabsf(row[0]) + fabsf(row[1])) * s->doubt + fabsf(row[2]) * 0x1p-20f);
        }
        least[axis] = vf_least_lane(low) - doubt;
        most[axis] = doubt - vf_least_lane(-high);
    }
    bool finite = most[0] - least[0] + most[1] - least[1] < 1e9f;
    return finite && least[0] <= most[0] && least[1] <= most[1] &&
           find_texel_box(out, stencil, least, most);
}

// A bit for each edge and one for the plane: whether any corner may be within it, and all must.
INLINE coverage judge_edges(const slab *s, const cb_caster *caster) {
    unsigned any = 0, all = ALL_LANES;
    for (int i = 0; i < SLAB_VECTORS; i++) {
        const vec3 p = s->corners[i];
        UNROLLED for (int edge = 0; edge < 4; edge++) {
            const float *row = caster->rows[edge];
            vf doubt = vf_splat((fabsf(row[0]) + fabsf(row[1])) * s->doubt);
            any |= (unsigned)(mask_bits(vf_at_most(-doubt, edge_at(caster, edge, p))) != 0) << edge;
            all &= mask_bits(vf_at_most(doubt, edge_at(caster, edge, p)));
        }
        vf height = height_above(caster, p);
        any |= (unsigned)(mask_bits(vf_less(height, vf_splat(s->stray))) != 0) << 4;
        all &= mask_bits(vf_less(height, vf_splat(-s->doubt)));
        vec3 doubt = {vf_splat(s->doubt), vf_splat(s->doubt), vf_splat(s->doubt)};
        all &=
            mask_bits(mask_and(enters_box(add3(p, doubt), caster->box, 1),
                               enters_box(add3(p, scale3(doubt, vf_splat(-1))), caster->box, 1)));
    }
    return any != 31 ? NONE_STOPPED : all == ALL_LANES ? ALL_STOPPED : SOME_STOPPED;
}

// ---- A face's list ----

typedef struct search {
    slab slab;
    const tile *t;
    const cb_face *face;
    area part; // of whole blocks
    size_t leaves[FEW_LEAVES + 1];
    float least[CB_SIDES];
    int leaf_count, node_count;
} search;

// False if there are too many.
static bool find_leaves(search *s, int level, size_t number) {
    const cb_boxes *node = &s->t->pass->casters->levels[level][number];
    for (unsigned left = boxes_in_reach(node, s->least); left; left &= left - 1) {
        size_t next = number * CB_BRANCHES + (size_t)first_lane(left);
        if (level == 0 && s->leaf_count < FEW_LEAVES) {
            s->leaves[s->leaf_count++] = next;
        } else if (level == 0 || ++s->node_count > FEW_NODES || !find_leaves(s, level - 1, next)) {
            return false;
        }
    }
    return true;
}

// What is known of a caster's holes.
typedef struct holes {
    coverage stopped;
    bool is_mapped;
    texel_box met;
} holes;

INLINE holes judge_holes(const slab *s, const cb_caster *caster) {
    holes all = {.stopped = ALL_STOPPED};
    if (caster->stencil.material) {
        all.is_mapped = find_texels_met(&all.met, s, caster);
        all.stopped = all.is_mapped ? judge_texels(&caster->stencil, all.met) : SOME_STOPPED;
    }
    return all;
}

static void outline_suspects(cb_shortlist *out, const search *s, const holes *of_each) {
    const origins o = origins_of(s->t, s->face, s->part);
    const cb_block_set blocks = blocks_of(s->part);
    out->dark = out->doubtful = (cb_block_set){{0}};
    for (int i = 0; i < out->count; i++) {
        cb_suspect *next = &out->suspects[i];
        const umbra face = umbra_of_face(&o, &next->caster, blocks);
        umbra texels = {0};
        if (of_each[i].stopped == ALL_STOPPED) {
            texels.all = blocks;
        } else if (of_each[i].is_mapped) {
            texels = umbra_of_texels(&o, &next->caster, of_each[i].met);
        }
        next->covered = face.all;
        next->doubtful = cb_set_without(cb_set_without(blocks, &face.none), &texels.none);
        out->dark = cb_set_with(cb_set_within(face.all, &texels.all), &out->dark);
        out->doubtful = cb_set_with(out->doubtful, &next->doubtful);
    }
    out->doubtful = cb_set_without(out->doubtful, &out->dark);
}

static cb_verdict sift_leaves(cb_shortlist *out, const search *s) {
    holes of_each[CB_SHORTLIST_CASTERS];
    out->count = 0;
    for (int i = 0; i < s->leaf_count; i++) {
        cb_leaf *leaf = fetch_leaf(s->t, s->leaves[i]);
        unsigned left = boxes_in_reach(&leaf->boxes, s->least) & ((1u << leaf->count) - 1);
        for (; left; left &= left - 1) {
            const cb_caster *caster = fetch_caster(s->t, leaf, first_lane(left));
            const coverage edges = judge_edges(&s->slab, caster);
            const holes own = edges == NONE_STOPPED ? (holes){0} : judge_holes(&s->slab, caster);
            if (own.stopped == NONE_STOPPED) {
                continue;
            }
            if (edges == ALL_STOPPED && own.stopped == ALL_STOPPED) {
                return CB_DARK;
            }
            if (out->count == CB_SHORTLIST_CASTERS) {
                return CB_CROWDED;
            }
            of_each[out->count] = own;
            out->suspects[out->count++].caster = *caster;
        }
    }
    if (out->count == 0) {
        return CB_LIT;
    }
    outline_suspects(out, s, of_each);
    return CB_LISTED;
}

static cb_verdict judge_face(cb_shortlist *out, const tile *t, const cb_face *face) {
    search s = {.t = t, .face = face, .part = whole_blocks(area_of(t, face))};
    if (!find_slab(&s.slab, t, face, s.part)) {
        return CB_CROWDED;
    }
    for (int i = 0; i < SLAB_VECTORS; i++) {
        vf sides[CB_SIDES];
        sides_of(sides, s.slab.corners[i]);
        for (int side = 0; side < CB_SIDES; side++) {
            float least = vf_least_lane(sides[side]) - s.slab.doubt;
            s.least[side] = i == 0 || least < s.least[side] ? least : s.least[side];
        }
    }
    const cb_caster_tree *tree = t->pass->casters;
    if (!find_leaves(&s, tree->root_level, 0)) {
        return CB_CROWDED;
    }
    s.leaves[s.leaf_count] = tree->leaf_count;
    s.leaf_count += tree->backdrop_count > 0;
    return sift_leaves(out, &s);
}

static const cb_shortlist *shortlist_for(const tile *t, const cb_face *face) {
    cb_caster_store *store = store_of(t);
    for (int i = 0; i < CB_SHORTLISTS; i++) {
        cb_receiver known = store->receivers[i];
        if (known.face == face && known.left == t->left && known.top == t->top) {
            return &store->shortlists[i];
        }
    }
    unsigned i = store->oldest_shortlist++ % CB_SHORTLISTS;
    store->receivers[i] = (cb_receiver){face, t->left, t->top};
    store->shortlists[i].verdict = judge_face(&store->shortlists[i], t, face);
    return &store->shortlists[i];
}

#endif
