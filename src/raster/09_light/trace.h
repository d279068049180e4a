// The general way to a sample's shadow: a bundle goes down the tree, and each caster that it
// reaches is tested against the vectors whose boxes meet its own.
#ifndef CB_RASTER_TRACE_H
#define CB_RASTER_TRACE_H

#include "raster/09_light/bundle.h"

enum {
    FREE_LEAVES = 32, // that a ray may enter before they count as work
    FEW_NODES = 32,
};

// ---- One leaf ----

// Some rays of a vector, which start below a caster's plane and within its edges.
typedef struct crossing {
    uint8_t vector, caster;
    uint16_t lanes;
} crossing;

// A bit for each caster whose box meets the vector's.
INLINE unsigned casters_near(const bundle *b, int vector, const cb_leaf *leaf) {
    float least[CB_SIDES];
    UNROLLED for (int side = 0; side < CB_SIDES; side++) {
        least[side] = b->vector_least[side][vector];
    }
    unsigned bits = 0;
    for (int first = 0; first < leaf->count; first += LANES) {
        bits |= mask_bits(are_in_reach(&leaf->boxes, first, least)) << first;
    }
    return bits;
}

// No branch could guess which pairs of a vector and a caster come to anything. So the pairs of four
// vectors are the bits of one word, and their crossings go in a list.
INLINE size_t find_crossings(crossing *out, const bundle *b, const cb_leaf *leaf,
                             unsigned vectors) {
    size_t count = 0;
    while (vectors) {
        size_t chosen[64 / CB_BRANCHES];
        uint64_t pairs = 0;
        for (unsigned i = 0; i < 64 / CB_BRANCHES && vectors; i++, vectors &= vectors - 1) {
            chosen[i] = (size_t)first_lane(vectors);
            unsigned near = casters_near(b, (int)chosen[i], leaf);
            pairs |= (uint64_t)near << i * CB_BRANCHES;
        }
        for (; pairs; pairs &= pairs - 1) {
            size_t pair = (size_t)__builtin_ctzll(pairs), vector = chosen[pair / CB_BRANCHES];
            const rays *r = &b->vectors[vector];
            const cb_caster *caster = &leaf->casters[pair % CB_BRANCHES];
            unsigned lanes =
                mask_bits(mask_and(is_below(r, caster), is_within(r, caster))) & ~b->dark[vector];
            out[count] = (crossing){(uint8_t)vector, pair % CB_BRANCHES, (uint16_t)lanes};
            count += lanes != 0;
        }
    }
    return count;
}

// Returns the vectors that are now wholly dark.
static unsigned trace_leaf(bundle *b, size_t number, unsigned vectors) {
    cb_leaf *leaf = fetch_leaf(b->t, number);
    crossing crossings[CB_BRANCHES * BUNDLE_VECTORS];
    size_t count = find_crossings(crossings, b, leaf, vectors);
    unsigned done = 0;
    for (size_t i = 0; i < count; i++) {
        const crossing next = crossings[i];
        const cb_caster *caster = fetch_caster(b->t, leaf, next.caster);
        b->dark[next.vector] |= stopped_among(&b->vectors[next.vector], caster, next.lanes);
        done |= (unsigned)(b->dark[next.vector] == ALL_LANES) << next.vector;
    }
    return done;
}

// Fast path for a floor or a wall, whose box nearly every ray is in: most bundles are wholly above
// it.
static void trace_backdrops(bundle *b) {
    const cb_caster_tree *tree = b->t->pass->casters;
    const cb_leaf *leaf = fetch_leaf(b->t, tree->leaf_count);
    vmask below = mask_of_bits(0);
    for (int j = 0; j < leaf->count; j++) {
        for (int i = 0; i < b->count; i++) {
            below = mask_or(below, is_below(&b->vectors[i], &leaf->casters[j]));
        }
    }
    if (mask_bits(below)) {
        trace_leaf(b, tree->leaf_count, all_vectors(b));
    }
}

// ---- Among few leaves ----

// Fast path: no ray of a bundle that is near so few leaves can count as work. So they may be taken
// in any order, or left out.

typedef struct stop {
    uint32_t leaf, vectors; // those whose boxes meet its own
} stop;

typedef struct route {
    stop stops[FREE_LEAVES + CB_BRANCHES];
    int count;
} route;

// False if there are too many.
static bool find_route(route *out, const bundle *b) {
    const cb_caster_tree *tree = b->t->pass->casters;
    const unsigned all = all_vectors(b);
    uint32_t nodes[FEW_NODES + CB_BRANCHES] = {0};
    int next = 0, end = 1;
    for (int level = tree->root_level; level > 0; level--) {
        for (int level_end = end; next < level_end; next++) {
            unsigned left = boxes_in_reach(&tree->levels[level][nodes[next]], b->least);
            for (; left; left &= left - 1) {
                nodes[end++] = nodes[next] * CB_BRANCHES + (uint32_t)first_lane(left);
            }
            if (end > FEW_NODES) {
                return false;
            }
        }
    }
    int count = 0;
    for (; next < end && count <= FREE_LEAVES; next++) {
        const cb_boxes *node = &tree->levels[0][nodes[next]];
        for (unsigned left = boxes_in_reach(node, b->least); left; left &= left - 1) {
            int child = first_lane(left);
            unsigned near = vectors_near(b, node, child) & all;
            uint32_t leaf = nodes[next] * CB_BRANCHES + (uint32_t)child;
            out->stops[count] = (stop){leaf, near};
            prefetch_bytes(tree->hulls + (leaf < tree->whole_count ? leaf : 0), sizeof(cb_hull));
            count += near != 0;
        }
    }
    out->count = count;
    return count <= FREE_LEAVES;
}

// Leaves with holes come last, since they cost more and stop fewer rays.
static void follow_route(bundle *b, route *r) {
    const cb_caster_tree *tree = b->t->pass->casters;
    uint64_t wanted = 0;
    for (int i = 0; i < r->count; i++) {
        bool last = false;
        if (r->stops[i].leaf < tree->whole_count) {
            const cb_hull *hull = &tree->hulls[r->stops[i].leaf];
            r->stops[i].vectors &= ~vectors_above(b, hull);
            last = hull->has_holes;
            prefetch_leaf(b->t, r->stops[i].leaf);
        }
        wanted |= (uint64_t)(r->stops[i].vectors != 0) << (i + last * FREE_LEAVES);
    }
    for (unsigned done = 0; wanted; wanted &= wanted - 1) {
        int i = __builtin_ctzll(wanted) % FREE_LEAVES;
        unsigned vectors = r->stops[i].vectors & ~done;
        done |= vectors ? trace_leaf(b, r->stops[i].leaf, vectors) : 0;
    }
}

// ---- Among many ----

// A vector that straddles an outline has a box that reaches from the near thing to the far one, and
// only its rays can tell that they miss what lies between.
INLINE unsigned vectors_entering(const bundle *b, vi *leaves_entered, unsigned vectors,
                                 const float *limits, bool is_leaf) {
    unsigned entering = 0;
    for (; vectors; vectors &= vectors - 1) {
        int i = first_lane(vectors);
        vmask enters = mask_and(enters_box(b->vectors[i].from, limits, CB_BRANCHES),
                                mask_of_bits(b->used[i] & ~b->dark[i]));
        leaves_entered[i] += vi_select(enters, vi_splat(is_leaf), vi_splat(0));
        entering |= (unsigned)(mask_bits(enters) != 0) << i;
    }
    return entering;
}

typedef struct toll {
    vi leaves_entered[BUNDLE_VECTORS];
    int nodes_entered;
} toll;

static void trace_node(bundle *b, toll *so_far, int level, size_t number, unsigned vectors) {
    const cb_boxes *node = &b->t->pass->casters->levels[level][number];
    so_far->nodes_entered++;
    for (unsigned left = boxes_in_reach(node, b->least); left; left &= left - 1) {
        int child = first_lane(left);
        size_t next = number * CB_BRANCHES + (size_t)child;
        unsigned near = vectors_near(b, node, child) & vectors;
        if (level == 0 || so_far->nodes_entered > FEW_NODES) {
            near = vectors_entering(b, so_far->leaves_entered, near, &node->side[0][child],
                                    level == 0);
        }
        if (near) {
            level == 0 ? (void)trace_leaf(b, next, near)
                       : trace_node(b, so_far, level - 1, next, near);
        }
    }
}

// A ray meets the leaves in the tree's order whatever its company, so the work is the same on every
// path.
static void trace_and_count(bundle *b, unsigned vectors) {
    const cb_pass *pass = b->t->pass;
    toll paid = {0};
    trace_node(b, &paid, pass->casters->root_level, 0, vectors);
    vi excess = vi_splat(0);
    for (int i = 0; i < b->count; i++) {
        excess += vi_max(paid.leaves_entered[i] - FREE_LEAVES, vi_splat(0));
    }
    cb_spend_work(pass->allowance, (size_t)vi_sum_lanes(excess) * CB_WORK_OF_CASTERS);
}

// ---- The bundle ----

static void give_answers(const bundle *b) {
    for (int first = 0; first < b->count; first += 64 / LANES) {
        uint64_t dark = 0;
        for (int i = 0; i < 64 / LANES && first + i < b->count; i++) {
            dark |= (uint64_t)b->dark[first + i] << i * LANES;
        }
        for (; dark; dark &= dark - 1) {
            mark_dark(b->answers, (uint32_t)b->labels[first * LANES + __builtin_ctzll(dark)], 1);
        }
    }
}

// Once the frame is refused there is no more to do.
static void trace_bundle(bundle *b) {
    const cb_pass *pass = b->t->pass;
    if (b->count > 0 && !pass->allowance->refused) {
        const unsigned vectors = all_vectors(b);
        route r;
        aim_bundle(b);
        if (pass->casters->backdrop_count > 0) {
            trace_backdrops(b);
        }
        if (find_route(&r, b)) {
            follow_route(b, &r);
        } else {
            trace_and_count(b, vectors);
        }
        give_answers(b);
    }
    b->count = 0;
}

// The last is repeated to fill a vector.
INLINE size_t list_labels(int32_t *labels, stretch of) {
    size_t count = 0;
    for (const spot *s = of.spots; s < of.spots + of.count; s++) {
        const int32_t first = (int32_t)s->label;
        if (LANES == 16 || s->samples == UINT64_MAX) {
            UNROLLED for (int32_t k = 0; k < SPOT_SAMPLES; k += LANES) {
                unsigned lanes = LANES == 16 ? (unsigned)(s->samples >> k) & ALL_LANES : ALL_LANES;
                count += vi_compress(labels + count, mask_of_bits(lanes),
                                     first + (vi_lane_numbers() + k) * LABEL_STEP);
            }
            continue;
        }
        for (uint64_t left = s->samples; left; left &= left - 1) {
            labels[count++] = first + __builtin_ctzll(left) * LABEL_STEP;
        }
    }
    vi_store(labels + count, vi_splat(labels[count - 1]));
    return count;
}

// As many vectors as there is room for. Returns the samples that they hold.
INLINE size_t fill_bundle(bundle *b, const cb_face *face, const int32_t *labels, size_t count) {
    const size_t room = (size_t)(BUNDLE_VECTORS - b->count) * LANES,
                 taken = count < room ? count : room;
    const ray_source source = ray_source_of(&(patch_faces){.only = face});
    const cb_plane plane = face->depth;
    const vi left = vi_splat(b->t->left - b->t->pass->centre_x),
             top = vi_splat(b->t->top - b->t->pass->centre_y);
    int i = b->count;
    for (size_t first = 0; first < taken; first += LANES) {
        vi own = vi_load(labels + first);
        vf x = x_of_labels(own, left), y = y_of_labels(own, top);
        set_vector(b, i++, own, (vec3){x, y, ray_depth(&source, x, y)}, plane);
    }
    b->count = i;
    b->used[i - 1] = first_lanes((taken - 1) % LANES + 1);
    return taken;
}

// Adds the samples in vectors of their own, which then have one plane.
static void trace_stretch(bundle *b, stretch of) {
    int32_t *labels = store_of(b->t)->labels;
    for (size_t first = 0, count = list_labels(labels, of); first < count;) {
        if (b->count == BUNDLE_VECTORS) {
            trace_bundle(b);
        }
        first += fill_bundle(b, of.face, labels + first, count - first);
    }
}

#endif
