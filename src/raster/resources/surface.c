#include "raster/resources/surface.h"

#include "raster/resources/color.h"
#include "raster/resources/texture.h"

#include <math.h>

cb_material cb_material_default(void) {
    return (cb_material){
        .color = {255, 255, 255, 255},
        .filter = CB_FILTER_TRILINEAR,
        .uv_scale = {1, 1},
        .alpha_cutoff = 0.5,
        .lit = true,
    };
}

void cb_color_to_linear(cb_color color, float linear[4]) {
    linear[0] = cb_linear_of_byte[color.r];
    linear[1] = cb_linear_of_byte[color.g];
    linear[2] = cb_linear_of_byte[color.b];
    linear[3] = (float)color.a / 255;
}

cb_surface cb_surface_of(const cb_material *material) {
    cb_surface surface = {
        .texture = material->texture,
        .filter = material->filter,
        .wrap = {(cb_tiling)material->wrap, (cb_tiling)material->wrap},
        .alpha = material->alpha,
        .uv_scale = material->uv_scale,
        .alpha_cutoff = material->alpha_cutoff,
        .depth_bias = material->depth_bias,
        .lit = material->lit,
        .double_sided = material->double_sided,
        .frame_count = 1,
    };
    cb_color_to_linear(material->color, surface.color);
    return surface;
}

cb_surface cb_surface_default(void) {
    cb_material material = cb_material_default();
    return cb_surface_of(&material);
}

bool cb_surface_equal(const cb_surface *a, const cb_surface *b) {
    return cb_shades_alike(a, b) && a->uv_scale.x == b->uv_scale.x &&
           a->uv_scale.y == b->uv_scale.y && a->alpha_cutoff == b->alpha_cutoff &&
           a->double_sided == b->double_sided && a->depth_bias == b->depth_bias;
}

// The slack keeps a time like 3 × 0.1 from falling just short of its frame.
const cb_surface *cb_flipbook_frame(const cb_surface *first, double time) {
    double frame = fmod(floor(time / first->frame_seconds + 1e-6), first->frame_count);
    return first + (frame >= 0 ? (int)frame : frame < 0 ? (int)frame + first->frame_count : 0);
}

static size_t nearest_texel(double coordinate, int size, cb_tiling wrap) {
    if (wrap == CB_TILING_REPEAT) {
        coordinate -= floor(coordinate);
    } else if (wrap == CB_TILING_MIRROR) {
        coordinate = fabs(coordinate - 2 * floor(coordinate / 2 + 0.5));
    }
    return coordinate > 0 ? (size_t)fmin(coordinate * size, size - 1) : 0;
}

double cb_surface_alpha_at(const cb_surface *surface, cb_vec2 uv) {
    if (!surface->texture) {
        return surface->color[3];
    }
    const cb_image *image = &surface->texture->image;
    size_t x = nearest_texel(uv.x * surface->uv_scale.x, image->width, surface->wrap[0]);
    size_t y = nearest_texel(uv.y * surface->uv_scale.y, image->height, surface->wrap[1]);
    return surface->color[3] * (image->pixels[y * (size_t)image->width + x].a / 255.0);
}
