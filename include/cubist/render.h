// The rasterizer: begin a frame, draw meshes into it, and end it to get the picture.
// The pixels depend on what was drawn alone, never on the machine, the SIMD level or the threads.
#ifndef CUBIST_RENDER_H
#define CUBIST_RENDER_H

#include <cubist/image.h>
#include <cubist/material.h>
#include <cubist/matrix.h>
#include <cubist/mesh.h>

CB_BEGIN_C

#define CB_MAX_THREADS 256

typedef enum cb_simd {
    CB_SIMD_AUTO, // the widest this machine has
    CB_SIMD_SCALAR,
    CB_SIMD_SSE2,
    CB_SIMD_AVX2,
    CB_SIMD_AVX512,
    CB_SIMD_NEON,
    CB_SIMD_WASM,
} cb_simd;

// All zeros is the default.
typedef struct cb_renderer_def {
    int threads; // counting the caller; 0 for one a core, within any CPU quota
    cb_simd simd;
} cb_renderer_def;

// Worker threads and scratch memory. One thread at a time may use a renderer, and between frames a
// child of fork may take it over.
typedef struct cb_renderer cb_renderer;

// `def` may be NULL. If a thread cannot start, the renderer makes do with fewer.
CB_API cb_renderer *cb_renderer_create(const cb_renderer_def *def, cb_error *error);
CB_API void cb_renderer_destroy(cb_renderer *renderer);

#define CB_DEFAULT_RENDERER_MEMORY ((size_t)1 << 30)

// Bounds the bytes that the renderer holds for draws, faces, tiles and shadows; 0 restores the
// default. A frame that needs more fails with CB_ERROR_LIMIT before allocating it. Images, meshes
// and textures are the caller's, and do not count. Call it between frames.
CB_API void cb_renderer_limit_memory(cb_renderer *renderer, size_t bytes);

typedef struct cb_light {
    cb_vec3 direction; // towards the light, of any length but zero
    double ambient;    // 0 to 1
    bool shadows;
} cb_light;

// Pixels from the top left.
typedef struct cb_rect {
    int x, y, width, height;
} cb_rect;

// The finished picture, or one of the pipeline's intermediate values as colour.
typedef enum cb_view {
    CB_VIEW_SHADED,
    CB_VIEW_WIREFRAME,
    CB_VIEW_DEPTH,
    CB_VIEW_NORMALS,
    CB_VIEW_UV,
    CB_VIEW_AFFINE, // shaded, but with textures interpolated without the perspective correction
} cb_view;

typedef struct cb_frame_def {
    cb_mat4 view;       // world to camera
    cb_mat4 projection; // camera to clip space
    cb_rect viewport;   // may reach outside the image; all zeros for the whole image
    int samples;        // a pixel: 1, 4, 9, 16, 25, 36, 49 or 64
    cb_color background;
    cb_light light;
    cb_view show;
} cb_frame_def;

// Identity matrices, 16 samples, a transparent background and the default light.
CB_API cb_frame_def cb_frame_def_default(void);

// A list of draws. It belongs to its renderer, and lasts from begin to end.
typedef struct cb_frame cb_frame;

// Never fails: a bad definition, like a failed draw, is reported by cb_frame_end.
CB_API cb_frame *cb_frame_begin(cb_renderer *renderer, const cb_frame_def *def);

// Copies the matrix and the material (NULL for the default). The mesh and the texture must last
// until the frame ends. Faces with coordinates that are not finite are left out.
CB_API void cb_draw(cb_frame *frame, const cb_mesh *mesh, const cb_mat4 *model,
                    const cb_material *material);

// Runs the pipeline and writes every pixel of `target`, which gives the frame its size.
CB_API bool cb_frame_end(cb_frame *frame, cb_image *target, cb_error *error);

CB_END_C

#endif
