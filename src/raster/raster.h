// What the layers above may use of the rasterizer, beyond the public API.
#ifndef CB_RASTER_RASTER_H
#define CB_RASTER_RASTER_H

#include "raster/resources/mesh_data.h"
#include "raster/resources/mesh_query.h"
#include "raster/resources/surface.h"

#include <cubist/render.h>

// ---- Recording draws in parallel ----

// A run of consecutive draws, filled by one thread.
typedef struct cb_draw_list cb_draw_list;

// Like cb_draw. `deformation` may be NULL, and is copied.
void cb_draw_surface(cb_frame *frame, const cb_mesh *mesh, const cb_deformation *deformation,
                     const cb_mat4 *model, const cb_surface *surface);

// The same, but the surface is not copied: it must stay as it is until the frame ends. Faces that
// share a surface pointer are shaded together.
void cb_draw_list_add(cb_draw_list *list, const cb_mesh *mesh, const cb_deformation *deformation,
                      const cb_mat4 *model, const cb_surface *surface);

// Memory that grows when it must, and is kept. All zeros is empty.
typedef struct cb_scratch {
    char *bytes;
    size_t capacity;
    bool failed; // to grow
} cb_scratch;

// For whoever fills the list. It lasts from frame to frame, and the frame's end reports a failure.
cb_scratch *cb_draw_list_scratch(cb_draw_list *list);

typedef void cb_record_fn(const void *context, size_t first, size_t end, cb_draw_list *list);

// Splits items 0 to count - 1 into ranges and calls `record` for each, on the worker threads. An
// item should be about one draw. The frame gets the draws in the order of the items.
void cb_frame_record(cb_frame *frame, size_t count, cb_record_fn *record, const void *context);

// ---- The renderer ----

// The samples along a pixel's side; 0 unless `samples` is the square of 1 to 8.
int cb_sample_grid(int samples);

// From the next frame on, the renderer's memory counts against `job` too, which must outlast it. If
// that has a limit, it replaces the renderer's default one.
void cb_renderer_share_budget(cb_renderer *renderer, cb_budget *job);

bool cb_simd_available(cb_simd simd);
const char *cb_simd_name(cb_simd simd); // as --simd spells it; NULL past the last one
cb_simd cb_renderer_simd(const cb_renderer *renderer);
int cb_renderer_threads(const cb_renderer *renderer);

// Seconds that the latest frame spent in each stage, from begin to end.
typedef struct cb_frame_times {
    double record; // with skinning and morphing
    double shadows, geometry, tiles;
    double serial; // outside the stages above, which all run in parallel
} cb_frame_times;

cb_frame_times cb_renderer_times(const cb_renderer *renderer);

// A frame holds at most this many faces, before culling.
#define CB_MAX_FRAME_FACES 100000000

#endif
