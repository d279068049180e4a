// The general way to a sample's shadow: a bundle of neighbouring rays goes down the tree together,
// and each caster that it reaches is tested against the vectors whose boxes meet its own. The
// patches of small faces are mostly idle lanes, so the rays are first packed into full vectors.
#ifndef CB_RASTER_TRACE_H
#define CB_RASTER_TRACE_H

#include "raster/09_light/rays.h"

enum {
    BUNDLE_VECTORS = 16,
    BUNDLE_RAYS = BUNDLE_VECTORS * LANES,
    FREE_LEAVES = 32, // that a ray may enter before they count as work
    FEW_NODES = 32,
};

// Samples that wait to be traced, with room to store a whole vector after the last.
typedef struct waiting_samples {
    int32_t x[BUNDLE_RAYS + LANES], y[BUNDLE_RAYS + LANES], depth[BUNDLE_RAYS + LANES]; // floats
    int32_t in_run[BUNDLE_RAYS + LANES]; // patch × LANES + lane
    size_t count;
} waiting_samples;

typedef struct bundle {
    rays vectors[BUNDLE_VECTORS];
    vi leaves_entered[BUNDLE_VECTORS];
    float vector_least[CB_SIDES][BUNDLE_VECTORS], least[CB_SIDES]; // of each side, over the rays
    int count, nodes_entered;
} bundle;

static void bound_bundle(bundle *b) {
    vf all[CB_SIDES];
    UNROLLED for (int side = 0; side < CB_SIDES; side++) {
        all[side] = vf_splat(INFINITY);
        memset(b->vector_least[side], 0, sizeof b->vector_least[side]);
    }
    for (int i = 0; i < b->count; i++) {
        vf sides[CB_SIDES];
        sides_of(sides, b->vectors[i].from);
        UNROLLED for (int side = 0; side < CB_SIDES; side++) {
            vf own = vf_select(is_open(&b->vectors[i]), sides[side], vf_splat(INFINITY));
            b->vector_least[side][i] = vf_least_lane(own);
            all[side] = vf_min(all[side], own);
        }
        b->leaves_entered[i] = vi_splat(0);
    }
    UNROLLED for (int side = 0; side < CB_SIDES; side++) {
        b->least[side] = vf_least_lane(all[side]);
    }
    b->nodes_entered = 0;
}

// A bit for each vector whose box meets the child's.
INLINE unsigned vectors_near(const bundle *b, const cb_boxes *boxes, int child) {
    unsigned bits = 0;
    UNROLLED for (int first = 0; first < BUNDLE_VECTORS; first += LANES) {
        vmask all =
            vf_at_most(vf_load(b->vector_least[0] + first), vf_splat(boxes->side[0][child]));
        UNROLLED for (int side = 1; side < CB_SIDES; side++) {
            all = mask_and(all, vf_at_most(vf_load(b->vector_least[side] + first),
                                           vf_splat(boxes->side[side][child])));
        }
        bits |= mask_bits(all) << first;
    }
    return bits;
}

// A vector that straddles an outline has a box that reaches from the near thing to the far one, and
// only its rays can tell that they miss what lies between.
INLINE unsigned vectors_entering(bundle *b, unsigned vectors, const float *limits, bool is_leaf) {
    unsigned entering = 0;
    for (; vectors; vectors &= vectors - 1) {
        int i = first_lane(vectors);
        vmask enters = enters_box(b->vectors[i].from, limits, CB_BRANCHES);
        b->leaves_entered[i] += vi_select(enters, vi_splat(is_leaf), vi_splat(0));
        entering |= (unsigned)(mask_bits(enters) != 0) << i;
    }
    return entering;
}

// A pair is a caster of the leaf × BUNDLE_VECTORS + a vector whose box meets the caster's.
INLINE size_t list_pairs(int32_t *pairs, const bundle *b, const cb_leaf *leaf, unsigned vectors) {
    size_t count = 0;
    for (; vectors; vectors &= vectors - 1) {
        int i = first_lane(vectors);
        float least[CB_SIDES];
        UNROLLED for (int side = 0; side < CB_SIDES; side++) {
            least[side] = b->vector_least[side][i];
        }
        UNROLLED for (int first = 0; first < CB_BRANCHES; first += LANES) {
            count += vi_compress(pairs + count, are_in_reach(&leaf->boxes, first, least),
                                 (vi_lane_numbers() + first) * BUNDLE_VECTORS + i);
        }
    }
    return count;
}

// Keeps the pairs in which some ray is below the plane, or on the second round within the edges
// too. The rays that are go in the pair's upper half.
INLINE size_t filter_pairs(int32_t *pairs, size_t count, const bundle *b, const cb_leaf *leaf,
                           bool second) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t pair = (uint32_t)pairs[i] & 0xffff;
        const rays *r = &b->vectors[pair % BUNDLE_VECTORS];
        const cb_caster *caster = &leaf->casters[pair / BUNDLE_VECTORS];
        unsigned lanes = second ? mask_bits(is_within(r, caster)) & (uint32_t)pairs[i] >> 16
                                : mask_bits(is_below(r, caster));
        pairs[kept] = (int32_t)(lanes << 16 | pair);
        kept += lanes != 0;
    }
    return kept;
}

// Few pairs come to anything, and no branch could guess which, so each step filters a list.
static void trace_leaf(const tile *t, bundle *b, size_t number, unsigned vectors) {
    cb_leaf *leaf = fetch_leaf(t, number);
    int32_t pairs[CB_BRANCHES * BUNDLE_VECTORS + LANES];
    size_t count = list_pairs(pairs, b, leaf, vectors);
    count = filter_pairs(pairs, count, b, leaf, false);
    count = filter_pairs(pairs, count, b, leaf, true);
    for (size_t i = 0; i < count; i++) {
        int pair = pairs[i] & 0xffff;
        stop_rays(&b->vectors[pair % BUNDLE_VECTORS],
                  fetch_caster(t, leaf, number, pair / BUNDLE_VECTORS),
                  mask_of_bits((uint32_t)pairs[i] >> 16));
    }
}

static void trace_node(const tile *t, bundle *b, int level, size_t number, unsigned vectors) {
    const cb_boxes *node = &t->pass->casters->levels[level][number];
    b->nodes_entered++;
    for (unsigned left = boxes_in_reach(node, b->least); left; left &= left - 1) {
        int child = first_lane(left);
        size_t next = number * CB_BRANCHES + (size_t)child;
        unsigned near = vectors_near(b, node, child) & vectors;
        if (level == 0 || b->nodes_entered > FEW_NODES) {
            near = vectors_entering(b, near, &node->side[0][child], level == 0);
        }
        if (near) {
            level == 0 ? trace_leaf(t, b, next, near) : trace_node(t, b, level - 1, next, near);
        }
    }
}

INLINE vmask is_waiting(const waiting_samples *samples, size_t first) {
    return vi_less(vi_lane_numbers(), vi_splat((int32_t)(samples->count - first)));
}

static void aim_bundle(bundle *b, const cb_pass *pass, waiting_samples *samples) {
    vi_store(samples->x + samples->count, vi_splat(0));
    vi_store(samples->y + samples->count, vi_splat(0));
    vi_store(samples->depth + samples->count, vi_splat(0));
    vi_store(samples->in_run + samples->count, vi_splat(0));
    b->count = 0;
    for (size_t first = 0; first < samples->count; first += LANES) {
        vec3 at = {vf_load(samples->x + first), vf_load(samples->y + first),
                   vf_load(samples->depth + first)};
        aim_rays(&b->vectors[b->count++], pass, at, is_waiting(samples, first));
    }
}

// Returns the work. A ray meets the leaves in the tree's order whatever its company, so that is the
// same on every path.
static size_t apply_bundle(run *r, const bundle *b, const waiting_samples *samples) {
    int32_t dark[BUNDLE_RAYS + LANES];
    size_t dark_count = 0;
    vi excess = vi_splat(0);
    for (size_t i = 0; i < (size_t)b->count; i++) {
        vmask stopped = mask_and(is_waiting(samples, i * LANES),
                                 vf_at_most(vf_splat(INFINITY), b->vectors[i].from.z));
        dark_count += vi_compress(dark + dark_count, stopped, vi_load(samples->in_run + i * LANES));
        excess += vi_max(b->leaves_entered[i] - FREE_LEAVES, vi_splat(0));
    }
    for (size_t i = 0; i < dark_count; i++) {
        memset((char *)r->diffuse + (size_t)dark[i] * sizeof(float), 0, sizeof(float));
    }
    return (size_t)vi_sum_lanes(excess) * CB_WORK_OF_CASTERS;
}

// Once the frame is refused there is no more to do.
static void trace_waiting(tile *t, waiting_samples *samples) {
    const cb_pass *pass = t->pass;
    if (samples->count > 0 && !pass->allowance->refused) {
        bundle b;
        aim_bundle(&b, pass, samples);
        bound_bundle(&b);
        trace_node(t, &b, pass->casters->root_level, 0, (1u << b.count) - 1);
        cb_spend_work(pass->allowance, apply_bundle(&t->run, &b, samples));
    }
    samples->count = 0;
}

INLINE void trace_patch(tile *t, waiting_samples *samples, int i, bool mixed, bool blended) {
    vmask wanted = wants_light(&t->run, i, blended);
    vec3 at = samples_of(t, i, mixed);
    size_t count = samples->count;
    vi_compress(samples->x + count, wanted, vf_bits(at.x));
    vi_compress(samples->y + count, wanted, vf_bits(at.y));
    vi_compress(samples->depth + count, wanted, vf_bits(at.z));
    samples->count += vi_compress(samples->in_run + count, wanted, vi_lane_numbers() + i * LANES);
    if (samples->count > BUNDLE_RAYS - LANES) {
        trace_waiting(t, samples);
    }
}

#endif
