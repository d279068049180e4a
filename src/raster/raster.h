// What the layers above may use of the rasterizer, beyond the public API.
#ifndef CB_RASTER_RASTER_H
#define CB_RASTER_RASTER_H

#include "math/space.h"

#include <cubist/render.h>

// ---- Recording draws in parallel ----

// A run of consecutive draws, filled by one thread.
typedef struct cb_draw_list cb_draw_list;

// Like cb_draw, but the material is not copied: it must not be NULL, and must stay as it is until
// the frame ends. Faces that share a material pointer are shaded together.
void cb_draw_list_add(cb_draw_list *list, const cb_mesh *mesh, const cb_mat4 *model,
                      const cb_material *material);

typedef void cb_record_fn(const void *context, size_t first, size_t end, cb_draw_list *list);

// Splits items 0 to count - 1 into ranges and calls `record` for each, on the worker threads. An
// item should be about one draw. The frame gets the draws in the order of the items.
void cb_frame_record(cb_frame *frame, size_t count, cb_record_fn *record, const void *context);

// ---- The renderer ----

// The samples along a pixel's side; 0 unless `samples` is the square of 1 to 8.
int cb_sample_grid(int samples);

bool cb_simd_available(cb_simd simd);
const char *cb_simd_name(cb_simd simd); // as --simd spells it; NULL past the last one
cb_simd cb_renderer_simd(const cb_renderer *renderer);
int cb_renderer_threads(const cb_renderer *renderer);

// Seconds that the latest frame spent in each stage, from begin to end.
typedef struct cb_frame_times {
    double record, shadows, geometry, tiles;
    double serial; // outside the stages above, which all run in parallel
} cb_frame_times;

cb_frame_times cb_renderer_times(const cb_renderer *renderer);

// ---- Reading meshes and textures back, for picking, framing and highlights ----

// A flat, convex face: a triangle or a parallelogram.
typedef struct cb_polygon {
    int corner_count;
    cb_vec3 corners[4];
    cb_vec2 uvs[4];
} cb_polygon;

cb_bounds cb_mesh_bounds(const cb_mesh *mesh);
size_t cb_mesh_face_count(const cb_mesh *mesh);
cb_polygon cb_mesh_face(const cb_mesh *mesh, size_t face);

// White, with the texture's own alpha. NULL means no memory.
cb_texture *cb_texture_create_stencil(const cb_texture *texture);

// The alpha, 0 to 1, of the material's nearest texel times its colour's.
double cb_material_alpha_at(const cb_material *material, cb_vec2 uv);

// A frame holds at most this many faces, before culling.
#define CB_MAX_FRAME_FACES 100000000

#endif
