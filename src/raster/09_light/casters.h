// Setting up a leaf's faces for the rays: their edges and planes in the light's space.
#ifndef CB_RASTER_CASTERS_H
#define CB_RASTER_CASTERS_H

#include "raster/05_setup/setup.h"
#include "raster/09_light/caster_store.h"
#include "raster/09_light/silhouette.h"
#include "raster/09_light/stencil.h"

// Two faces that share an edge get the same numbers with opposite signs, so no light comes between
// them. Moving the edge out by the corners' rounding also closes seams that share no corners. A
// triangle's third edge has no length, and everything is within it.
INLINE vec3 edge_between(vec3 from, vec3 to, vf sense, vf rounding) {
    vf a = (from.y - to.y) * sense, b = (to.x - from.x) * sense;
    vf at_middle = (a * (from.x + to.x) + b * (from.y + to.y)) * 0.5f;
    return (vec3){a, b, (vf_abs(a) + vf_abs(b)) * rounding - at_middle};
}

// The plane is found in the world, as setup finds it, so a face agrees with its own samples however
// large it is. It is then lowered by what rounding can put between faces that were in one plane.
INLINE vec4 caster_plane(const silhouette *shape, const cb_matrix *axes) {
    vec4 corners[3];
    vec3 extent = {vf_splat(0), vf_splat(0), vf_splat(0)};
    UNROLLED for (int i = 0; i < 3; i++) {
        vec3 p = shape->world[i];
        corners[i] = (vec4){p.x, p.y, p.z, vf_splat(1)};
        extent = add3(extent, abs3(p));
    }
    vec4 plane = plane_through(corners);
    vec3 normal = rotated(axes, xyz(plane));
    vf scale = vf_sign(normal.z) / vf_sqrt(dot3(normal, normal));
    vf slack = dot3(abs3(xyz(plane)), extent) * vf_abs(scale) * 0x1p-23f;
    return (vec4){normal.x * scale, normal.y * scale, normal.z * scale, plane.w * scale + slack};
}

// A negative depth bias lets the eye see faces that are a little below this one, so the light must
// reach them too. This is about how far depth_plane has sunk it.
INLINE vf sinking_of(const silhouette *shape, const cb_caster_tree *tree, vi bias) {
    vf distance = rough_length(shape->world[0]) + rough_length(shape->world[2]) + tree->depth_span;
    return vf_from_int(vi_min(bias, vi_splat(0))) * -0x1p-20f * distance;
}

// Those of the leaf from `first` on.
static void set_up_casters(cb_leaf *leaf, int first, const silhouette *shape,
                           const cb_caster_tree *tree, vi bias) {
    const vec3 *at = shape->at;
    const vf *sides = shape->box;
    vf turn = (at[1].x - at[0].x) * (at[2].y - at[0].y) - (at[1].y - at[0].y) * (at[2].x - at[0].x);
    vec4 plane = caster_plane(shape, &tree->axes);
    plane.w += sinking_of(shape, tree, bias);
    const vf plane_terms[4] = {plane.x, plane.y, plane.z, plane.w};
    cb_caster *out = leaf->casters + first;
    for (int i = 0; i < 4; i++) {
        vec3 edge = edge_between(at[i], at[(i + 1) % 4], vf_sign(turn), shape->rounding);
        scatter4(out->rows[i], sizeof *out, words_of(edge, plane_terms[i]));
    }
    scatter4(out->box, sizeof *out, words_of((vec3){sides[0], sides[1], sides[2]}, sides[3]));
    scatter4(out->box + 2, sizeof *out,
             words_of((vec3){sides[2], sides[3], sides[4]}, vf_abs(turn)));
    vmask real = vi_less(vi_lane_numbers(), vi_splat(leaf->count - first));
    UNROLLED for (int side = 0; side < CB_SIDES; side++) {
        vf_store(leaf->boxes.side[side] + first, vf_select(real, sides[side], vf_splat(-INFINITY)));
    }
}

static void set_up_whole_leaf(cb_leaf *leaf, const cb_caster_tree *tree, const cb_hull *hull) {
    leaf->count = 0;
    unsigned left = hull->faces;
    for (int i = 0; left || i % LANES != 0; i++, left &= left - 1) {
        leaf->entries[i] = left ? (uint64_t)first_lane(left) : 0;
        leaf->count += left != 0;
    }
    for (int first = 0; first < leaf->count; first += LANES) {
        silhouette shape;
        find_part_silhouette(&shape, tree, hull, leaf->entries + first);
        set_up_casters(leaf, first, &shape, tree, vi_splat(hull->depth_bias));
    }
}

static void set_up_loose_leaf(cb_leaf *leaf, const cb_caster_tree *tree, size_t number) {
    leaf->count = cb_loose_leaf(tree, number, leaf->entries);
    for (int first = 0; first < leaf->count; first += LANES) {
        silhouette shape;
        find_silhouette(&shape, tree, leaf->entries + first);
        int32_t biases[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            biases[lane] = cb_entry_draw(tree, leaf->entries[first + lane])->material->depth_bias;
        }
        set_up_casters(leaf, first, &shape, tree, vi_load(biases));
    }
}

static void set_up_leaf(cb_leaf *leaf, const cb_caster_tree *tree, size_t number) {
    const cb_hull *hull = leaf->hull = number < tree->whole_count ? &tree->hulls[number] : NULL;
    hull ? set_up_whole_leaf(leaf, tree, hull) : set_up_loose_leaf(leaf, tree, number);
    leaf->stencilled = hull && !hull->has_holes ? ~0u : 0;
    for (int i = 0; i < leaf->count; i++) {
        leaf->casters[i].stencil.material = NULL;
    }
}

INLINE cb_caster_store *store_of(const tile *t) {
    return (cb_caster_store *)t->buffers[CB_CASTERS].bytes;
}

// For a whole leaf that is about to be fetched.
INLINE void prefetch_leaf(const tile *t, size_t number) {
    if (store_of(t)->held[number % CB_STORED_LEAVES] != number) {
        const cb_hull *hull = &t->pass->casters->hulls[number];
        prefetch_bytes(hull->draw, sizeof *hull->draw + 48);
        prefetch_bytes(hull->indices, sizeof *hull->indices * CB_BRANCHES);
        for (int i = 0; i < hull->vertex_count; i += 2) {
            __builtin_prefetch(hull->vertices + i);
        }
    }
}

// It stays valid until the next is fetched.
INLINE cb_leaf *fetch_leaf(const tile *t, size_t number) {
    const cb_caster_tree *tree = t->pass->casters;
    cb_caster_store *store = store_of(t);
    size_t slot_index = number % CB_STORED_LEAVES;
    if (store->held[slot_index] != number) {
        store->held[slot_index] = number;
        set_up_leaf(&store->leaves[slot_index], tree, number);
    }
    return &store->leaves[slot_index];
}

INLINE const cb_caster *fetch_caster(const tile *t, cb_leaf *leaf, int child) {
    cb_caster *caster = &leaf->casters[child];
    if (!(leaf->stencilled >> child & 1)) {
        const cb_hull *hull = leaf->hull;
        const cb_draw_record *draw =
            hull ? hull->draw : cb_entry_draw(t->pass->casters, leaf->entries[child]);
        leaf->stencilled |= 1u << child;
        set_up_stencil(&caster->stencil, draw, cb_entry_corners(draw, leaf->entries[child]),
                       caster->area);
    }
    return caster;
}

// For the boxes from `first` on: whether rays may enter them, given the least of each of their
// sides.
INLINE vmask are_in_reach(const cb_boxes *boxes, int first, const float least[CB_SIDES]) {
    vmask all = vf_at_most(vf_splat(least[0]), vf_load(boxes->side[0] + first));
    UNROLLED for (int side = 1; side < CB_SIDES; side++) {
        all = mask_and(all, vf_at_most(vf_splat(least[side]), vf_load(boxes->side[side] + first)));
    }
    return all;
}

INLINE unsigned boxes_in_reach(const cb_boxes *boxes, const float least[CB_SIDES]) {
    unsigned bits = 0;
    UNROLLED for (int first = 0; first < CB_BRANCHES; first += LANES) {
        bits |= mask_bits(are_in_reach(boxes, first, least)) << first;
    }
    return bits;
}

#endif
