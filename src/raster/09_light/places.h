// The kernels that build the casters' tree: where each face lies on the curve, and the leaves'
// boxes.
#ifndef CB_RASTER_PLACES_H
#define CB_RASTER_PLACES_H

#include "raster/09_light/silhouette.h"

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
    for (size_t i = 0; i < CB_BRANCHES && leaf + 5 < tree->leaf_count; i += 2) {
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

#endif
