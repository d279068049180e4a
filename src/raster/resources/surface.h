// A surface is a material as the rasterizer reads it. It can say more than the public cb_material,
// whose layout is fixed.
#ifndef CB_RASTER_SURFACE_H
#define CB_RASTER_SURFACE_H

#include "base/budget.h"

#include <cubist/material.h>

// What lies beyond a texture's edge, along one axis.
typedef enum cb_tiling {
    CB_TILING_REPEAT = CB_WRAP_REPEAT,
    CB_TILING_CLAMP = CB_WRAP_CLAMP,
    CB_TILING_FACE = CB_WRAP_FACE,
    CB_TILING_MIRROR, // every other repeat is reversed
} cb_tiling;

// The fields without a comment are cb_material's.
typedef struct cb_surface {
    float color[4]; // red, green and blue in linear light, and alpha; each 0 to 1
    const cb_texture *texture;
    cb_filter filter;
    cb_tiling wrap[2]; // along u and v
    cb_alpha alpha;
    cb_vec2 uv_scale;
    double alpha_cutoff;
    int depth_bias;
    bool lit, double_sided;
    bool vertex_colors; // the mesh's colours count too; cb_builder sets it for meshes with some

    // In a flipbook, this surface is the first of an array of them, which show in turn.
    int frame_count; // otherwise 1
    double frame_seconds;
} cb_surface;

void cb_color_to_linear(cb_color color, float linear[4]);

cb_surface cb_surface_default(void);
cb_surface cb_surface_of(const cb_material *material);

// The rest of a surface is used up before shading.
static inline bool cb_shades_alike(const cb_surface *a, const cb_surface *b) {
    return a == b ||
           (a->texture == b->texture && a->alpha == b->alpha && a->filter == b->filter &&
            a->wrap[0] == b->wrap[0] && a->wrap[1] == b->wrap[1] && a->lit == b->lit &&
            a->vertex_colors == b->vertex_colors && a->color[0] == b->color[0] &&
            a->color[1] == b->color[1] && a->color[2] == b->color[2] && a->color[3] == b->color[3]);
}

// Whether the two would draw the same.
bool cb_surface_equal(const cb_surface *a, const cb_surface *b);

// The frame of a flipbook that shows at a time. It loops both ways.
const cb_surface *cb_flipbook_frame(const cb_surface *first, double time);

// The alpha, 0 to 1, of the surface's nearest texel times its colour's.
double cb_surface_alpha_at(const cb_surface *surface, cb_vec2 uv);

// ---- Textures that hold only what is sampled ----

// Unlike cb_texture_create's, these must be prepared for each surface that shows them. The second
// takes over the pixels and zeroes the image, on failure too.
cb_texture *cb_texture_copy(const cb_image *image, cb_budget *budget, cb_error *error);
cb_texture *cb_texture_adopt(cb_image *image, cb_budget *budget, cb_error *error);

// Adds what the surface's filter and alpha will read, unless the texture has it already.
bool cb_texture_prepare(cb_texture *texture, const cb_surface *surface, cb_budget *budget,
                        cb_error *error);

// The pixels that the texture was made from.
const cb_image *cb_texture_image(const cb_texture *texture);

// White, with the alpha of the surface's texture, to be blended through the same filter. NULL
// means no memory.
cb_texture *cb_texture_create_stencil(const cb_surface *surface);

#endif
