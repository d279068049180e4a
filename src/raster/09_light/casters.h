// Faces as the light sees them, a face a lane: their places and boxes for the tree, and their edges
// and planes for the rays.
#ifndef CB_RASTER_CASTERS_H
#define CB_RASTER_CASTERS_H

#include "raster/05_setup/setup.h"
#include "raster/09_light/caster_store.h"
#include "raster/09_light/stencil.h"

typedef struct silhouette {
    vec3 world[4], at[4]; // the second in the light's space
    vf box[CB_SIDES];     // empty if a corner is not finite
    vf rounding;          // more than it can have moved a corner
} silhouette;

INLINE mat4 mat4_splat(const float m[4][4]) {
    return (mat4){{vec4_splat(m[0]), vec4_splat(m[1]), vec4_splat(m[2]), vec4_splat(m[3])}};
}

INLINE vec3 rotated(const cb_matrix *by, vec3 v) {
    return (vec3){dot3(vec3_splat(by->m[0]), v), dot3(vec3_splat(by->m[1]), v),
                  dot3(vec3_splat(by->m[2]), v)};
}

INLINE void sides_of(vf sides[CB_SIDES], vec3 p) {
    sides[0] = p.x;
    sides[1] = p.y;
    sides[2] = -p.x;
    sides[3] = -p.y;
    sides[4] = p.z;
}

INLINE void find_box(silhouette *out, vf least_w) {
    vf size = vf_splat(0);
    sides_of(out->box, out->at[0]);
    UNROLLED for (int i = 0; i < 4; i++) {
        vf sides[CB_SIDES];
        sides_of(sides, out->at[i]);
        UNROLLED for (int side = 0; side < CB_SIDES; side++) {
            out->box[side] = vf_max(out->box[side], sides[side]);
        }
        size += rough_length(out->at[i]);
    }
    vmask finite = mask_and(vf_less(size, vf_splat(1e18f)), vf_less(vf_splat(0), least_w));
    out->rounding = size * 0x1p-25f;
    UNROLLED for (int side = 0; side < CB_SIDES; side++) {
        out->box[side] = vf_select(finite, out->box[side] + out->rounding, vf_splat(-INFINITY));
    }
}

static void find_silhouette(silhouette *out, const cb_caster_tree *tree, const uint64_t *entries) {
    const void *draws[LANES], *corners[4][LANES];
    for (int lane = 0; lane < LANES; lane++) {
        const cb_draw_record *draw = draws[lane] = cb_entry_draw(tree, entries[lane]);
        const cb_corner_indices indices = cb_entry_corners(draw, entries[lane]);
        UNROLLED for (int i = 0; i < 4; i++) {
            corners[i][lane] = draw->part->vertices + indices.at[i];
        }
    }
    const mat4 model = gather_mat4(draws, offsetof(cb_draw_record, model));
    vf least_w = vf_splat(1);
    vec3 own[4];
    UNROLLED for (int i = 0; i < 4; i++) {
        own[i] = xyz(gather_vec4(corners[i], offsetof(cb_vertex, position)));
    }
    for (int i = 0; i < 4; i++) {
        vec4 p = transform_point(&model, own[i]);
        out->world[i] = scale3(xyz(p), 1.0f / p.w);
        out->at[i] = rotated(&tree->axes, out->world[i]);
        least_w = vf_min(least_w, p.w);
    }
    find_box(out, least_w);
}

// Fast path for faces of a whole part: they have one matrix, with no divide.
INLINE void find_part_silhouette(silhouette *out, const cb_caster_tree *tree, const cb_hull *hull,
                                 const uint64_t *faces) {
    const void *corners[4][LANES];
    UNROLLED for (int lane = 0; lane < LANES; lane++) {
        const cb_corner_indices *indices = hull->indices + faces[lane];
        UNROLLED for (int i = 0; i < 4; i++) {
            corners[i][lane] = hull->vertices + indices->at[i];
        }
    }
    const mat4 model = mat4_splat(hull->draw->model);
    for (int i = 0; i < 4; i++) {
        vec3 own = xyz(gather_vec4(corners[i], offsetof(cb_vertex, position)));
        out->world[i] = xyz(transform_point(&model, own));
        out->at[i] = rotated(&tree->axes, out->world[i]);
    }
    find_box(out, vf_splat(1));
}

// ---- For the tree ----

// The cell's bits, each moved to twice its position.
INLINE vi spread_cell(vf cell) {
    vi bits = vi_truncate(vf_clamp(cell, vf_splat(0), vf_splat((1 << CB_CELL_BITS) - 1)));
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

// Where things lie on the curve, from their centres and their half widths.
INLINE vi place_of(const cb_caster_tree *tree, vf x, vf y, vf reach) {
    vi column = spread_cell((x - tree->grid_left) * tree->cells_a_unit);
    vi row = spread_cell((y - tree->grid_bottom) * tree->cells_a_unit);
    vmask large = vf_less(vf_splat(tree->large_reach), reach);
    return column | row << 1 | vi_select(large, vi_splat(CB_LARGE), vi_splat(0));
}

// A place only decides who shares a leaf, so it may be rough: this leaves out the divide by w.
INLINE vec4 light_row(const cb_draw_record *draw, const float axis[4]) {
    float row[4];
    UNROLLED for (int i = 0; i < 4; i++) {
        row[i] =
            axis[0] * draw->model[0][i] + axis[1] * draw->model[1][i] + axis[2] * draw->model[2][i];
    }
    return vec4_splat(row);
}

// By the middle of the side from the first corner to the third, which is a parallelogram's centre.
INLINE vi place_faces(const cb_caster_tree *tree, const cb_mesh_part *part, const vec4 rows[2],
                      int32_t first) {
    vf at[2][3];
    UNROLLED for (int i = 0; i < 3; i++) {
        const void *corners[LANES];
        UNROLLED for (int lane = 0; lane < LANES; lane++) {
            int32_t face = first + lane < part->face_count ? first + lane : first;
            corners[lane] = part->vertices + part->indices[face].at[i];
        }
        vec3 p = xyz(gather_vec4(corners, offsetof(cb_vertex, position)));
        at[0][i] = dot3(xyz(rows[0]), p) + rows[0].w;
        at[1][i] = dot3(xyz(rows[1]), p) + rows[1].w;
    }
    vf x = (at[0][0] + at[0][2]) * 0.5f, y = (at[1][0] + at[1][2]) * 0.5f, reach = vf_splat(0);
    UNROLLED for (int i = 0; i < 2; i++) {
        reach = vf_max(vf_max(vf_abs(at[0][i] - x), vf_abs(at[1][i] - y)), reach);
    }
    vmask turned = vf_less((at[0][1] - at[0][0]) * (at[1][2] - at[1][0]),
                           (at[1][1] - at[1][0]) * (at[0][2] - at[0][0]));
    return place_of(tree, x, y, reach) | CB_LOOSE |
           vi_select(turned, vi_splat(CB_TURNED), vi_splat(0));
}

INLINE int32_t place_part(const cb_caster_tree *tree, const cb_mesh_part *part,
                          const vec4 rows[2]) {
    const vec3 centre = vec3_splat(part->centre), half = vec3_splat(part->reach);
    vf reach = vf_max(dot3(abs3(xyz(rows[0])), half), dot3(abs3(xyz(rows[1])), half));
    return vi_first_lane(place_of(tree, dot3(xyz(rows[0]), centre) + rows[0].w,
                                  dot3(xyz(rows[1]), centre) + rows[1].w, reach));
}

static void list_casters(const cb_caster_tree *tree, size_t draw_number, uint64_t *entries) {
    const cb_draw_record *draw = tree->draws[draw_number];
    const cb_mesh_part *part = draw->part;
    const vec4 rows[2] = {light_row(draw, tree->axes.m[0]), light_row(draw, tree->axes.m[1])};
    int32_t places[CB_PART_FACES];
    size_t count = (size_t)part->face_count;
    if (cb_is_whole_leaf(draw)) {
        places[0] = place_part(tree, part, rows);
        count = 1;
    } else {
        for (int32_t first = 0; first < part->face_count; first += LANES) {
            vi_store(places + first, place_faces(tree, part, rows, first));
        }
    }
    for (size_t face = 0; face < count; face++) {
        entries[face] =
            (uint64_t)places[face] << CB_NAME_BITS | ((uint64_t)draw_number * CB_PART_FACES + face);
    }
}

// Sorting has scattered the faces through memory. Each link from an entry to its corners is asked
// for one leaf before it is followed.
INLINE void prefetch_leaves(const cb_caster_tree *tree, size_t leaf) {
    const uint64_t *entries = cb_loose_entries(tree, leaf);
    for (size_t i = 0; i < CB_BRANCHES && leaf + 5 < tree->leaf_count; i += 3) {
        prefetch_bytes(cb_entry_draw(tree, entries[i + (size_t)4 * CB_BRANCHES]),
                       sizeof(cb_draw_record));
        prefetch_bytes(cb_entry_draw(tree, entries[i + (size_t)3 * CB_BRANCHES])->part,
                       sizeof(cb_mesh_part));
        uint64_t later = entries[i + (size_t)2 * CB_BRANCHES], next = entries[i + CB_BRANCHES];
        __builtin_prefetch(cb_entry_draw(tree, later)->part->indices + later % CB_PART_FACES);
        const cb_draw_record *draw = cb_entry_draw(tree, next);
        prefetch_bytes(draw->part->vertices + cb_entry_corners(draw, next).at[0],
                       6 * sizeof(cb_vertex));
    }
}

static void bound_casters(const cb_caster_tree *tree, size_t first_leaf, size_t end_leaf) {
    for (size_t leaf = first_leaf; leaf < end_leaf; leaf++) {
        prefetch_leaves(tree, leaf);
        uint64_t entries[CB_BRANCHES];
        cb_loose_leaf(tree, leaf, entries);
        const vf none = vf_splat(-INFINITY);
        vf most[CB_SIDES] = {none, none, none, none, none};
        for (size_t first = 0; first < CB_BRANCHES; first += LANES) {
            silhouette shape;
            find_silhouette(&shape, tree, entries + first);
            UNROLLED for (int side = 0; side < CB_SIDES; side++) {
                most[side] = vf_max(most[side], shape.box[side]);
            }
        }
        UNROLLED for (int side = 0; side < CB_SIDES; side++) {
            tree->levels[0][leaf / CB_BRANCHES].side[side][leaf % CB_BRANCHES] =
                -vf_least_lane(-most[side]);
        }
    }
}

// ---- For the rays ----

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
    int count = 0;
    memset(leaf->entries, 0, sizeof leaf->entries);
    for (unsigned left = hull->faces; left; left &= left - 1) {
        leaf->entries[count++] = (uint64_t)first_lane(left);
    }
    leaf->count = count;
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
