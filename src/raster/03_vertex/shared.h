// Fast path for a dense mesh: each vertex of a part is transformed and snapped once, however many
// faces share it. That is enough to drop the faces that hold no sample, and to bin the rest.
#ifndef CB_RASTER_SHARED_H
#define CB_RASTER_SHARED_H

#include "raster/05_setup/snap.h"

enum { MOST_PART_VERTICES = 4 * CB_PART_FACES };

typedef struct grid_vertex {
    int32_t x, y;      // as in an outline
    int32_t unclipped; // 1 or 0
    int32_t unused;
} grid_vertex;

typedef struct shared_corners {
    int32_t indices[4][CB_PART_FACES + LANES]; // for each corner of each listed face
    bool any_quad;
    grid_vertex vertices[MOST_PART_VERTICES];
} shared_corners;

// Returns a bit for each group of vertices that the faces use. They are in order of first use, so
// those that only the far side of the mesh uses lie together.
INLINE uint64_t list_corners(shared_corners *out, const cb_mesh_part *part, const int32_t *faces,
                             size_t count) {
    _Static_assert(MOST_PART_VERTICES / CB_PLANE_GROUP <= 64, "each group has a bit");
    uint64_t used = 0;
    bool any_quad = false;
    prefetch_bytes(part->indices + CB_PART_FACES,
                   CB_PART_FACES * sizeof *part->indices); // the next part's
    for (size_t i = 0; i < count; i++) {
        const cb_corner_indices corners = part->indices[(uint32_t)faces[i] % CB_PART_FACES];
        UNROLLED for (int corner = 0; corner < 4; corner++) {
            out->indices[corner][i] = corners.at[corner];
            used |= (uint64_t)1 << corners.at[corner] / CB_PLANE_GROUP;
        }
        any_quad |= corners.at[2] != corners.at[3];
    }
    out->any_quad = any_quad;
    return used;
}

// `count` is a whole number of vectors. The arithmetic is that of transform_corner.
static void snap_shared_corners(shared_corners *out, const cb_draw_record *draw,
                                const int32_t *faces, size_t count, const cb_pass *pass) {
    const cb_vertex *own = draw->part->vertices;
    const uint64_t used = list_corners(out, draw->part, faces, count);
    const mat4 model = model_of(draw);
    for (uint64_t left = used; left; left &= left - 1) {
        size_t first = (size_t)__builtin_ctzll(left) * CB_PLANE_GROUP;
        for (size_t i = first; i < first + CB_PLANE_GROUP; i += LANES) {
            prefetch_bytes(own + i + (size_t)2 * CB_PLANE_GROUP, LANES * sizeof *own);
            vec3 position = xyz(load_vertex_rows(own + i, offsetof(cb_vertex, position)));
            snapped p =
                snap_point(transform(&pass->to_screen, transform_point(&model, position)), pass);
            vi unclipped = vi_select(p.unclipped, vi_splat(1), vi_splat(0));
            scatter4(out->vertices + i, sizeof *out->vertices,
                     (vi4){{p.x, p.y, unclipped, unclipped}});
        }
    }
}

// For a vector of the listed faces, from `first` on.
INLINE void find_shared_outline(outline *out, const shared_corners *from, size_t first,
                                float winding, const cb_pass *pass) {
    vi unclipped = vi_splat(1);
    UNROLLED for (int i = 0; i < 4; i++) {
        if (i == 3 && !from->any_quad) {
            out->x[3] = out->x[2];
            out->y[3] = out->y[2];
            break;
        }
        vi4 corner = gather4_indexed(from->vertices, from->indices[i] + first, sizeof(grid_vertex));
        out->x[i] = corner.at[0];
        out->y[i] = corner.at[1];
        unclipped &= corner.at[2];
    }
    judge_outline(out, mask_bits(vi_less(vi_splat(0), unclipped)), from->any_quad,
                  vf_splat(winding), pass);
}

#endif
