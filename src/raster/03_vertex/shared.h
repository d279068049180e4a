// Fast path for a dense mesh: each vertex of a part is transformed and snapped once, however many
// faces share it. That is enough to drop the faces that hold no sample, and to bin the rest.
#ifndef CB_RASTER_SHARED_H
#define CB_RASTER_SHARED_H

#include "raster/05_setup/snap.h"

typedef struct grid_vertex {
    int32_t x, y;      // as in an outline
    int32_t unclipped; // -1 or 0
    int32_t unused;
} grid_vertex;

// The arithmetic is that of transform_corner. Dividing has a loop of its own, so that the divisions
// overlap.
static void snap_vertices(grid_vertex *out, const cb_draw_record *draw, const cb_pass *pass) {
    enum { AT_ONCE = 64 };
    const cb_vertex *own = draw->part->vertices;
    const size_t count = (size_t)draw->part->vertex_count;
    const mat4 model = model_of(draw);
    const cb_matrix to_screen = pass->to_screen;
    for (size_t first = 0; first < count; first += AT_ONCE) {
        size_t end = first + AT_ONCE < count ? first + AT_ONCE : count;
        vec4 screen[AT_ONCE / LANES];
        for (size_t i = first; i < end; i += LANES) {
            prefetch_bytes(own + i + AT_ONCE, LANES * sizeof *own);
            vec3 position = xyz(load_vertex_rows(own + i, offsetof(cb_vertex, position)));
            screen[(i - first) / LANES] = transform(&to_screen, transform_point(&model, position));
        }
        for (size_t i = first; i < end; i += LANES) {
            snapped p = snap_point(screen[(i - first) / LANES], pass);
            vi unclipped = vi_select(p.unclipped, vi_splat(-1), vi_splat(0));
            scatter4(out + i, sizeof *out, (vi4){{p.x, p.y, unclipped, unclipped}});
        }
    }
}

// Of each of `faces`, only the number within the part is read.
INLINE void find_shared_outline(outline *out, const grid_vertex *on_grid, const cb_mesh_part *part,
                                const int32_t faces[LANES], float winding, const cb_pass *pass) {
    vi unclipped = vi_splat(-1);
    UNROLLED for (int i = 0; i < 4; i++) {
        if (i < 3 || part->has_quads) {
            const void *lanes[LANES];
            UNROLLED for (int lane = 0; lane < LANES; lane++) {
                lanes[lane] = on_grid + part->indices[(uint32_t)faces[lane] % CB_PART_FACES].at[i];
            }
            vi4 corner = gather4(lanes, 0);
            out->x[i] = out->x[3] = corner.at[0];
            out->y[i] = out->y[3] = corner.at[1];
            unclipped &= corner.at[2];
        }
    }
    judge_outline(out, vi_sign_bits(unclipped), part->has_quads, vf_splat(winding), pass);
}

#endif
