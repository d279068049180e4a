// Faces as the light sees them, a face a lane.
#ifndef CB_RASTER_SILHOUETTE_H
#define CB_RASTER_SILHOUETTE_H

#include "raster/09_light/caster_tree.h"
#include "raster/simd/algebra.h"

#include <math.h>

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

#endif
