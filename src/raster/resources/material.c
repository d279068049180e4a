#include "raster/raster.h"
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

static size_t nearest_texel(double coordinate, int size, cb_wrap wrap) {
    double texel = (wrap == CB_WRAP_REPEAT ? coordinate - floor(coordinate) : coordinate) * size;
    return texel > 0 ? (size_t)fmin(texel, size - 1) : 0;
}

double cb_material_alpha_at(const cb_material *material, cb_vec2 uv) {
    double alpha = material->color.a / 255.0;
    const cb_texture *texture = material->texture;
    if (!texture) {
        return alpha;
    }
    size_t x = nearest_texel(uv.x * material->uv_scale.x, texture->width[0], material->wrap);
    size_t y = nearest_texel(uv.y * material->uv_scale.y, texture->height[0], material->wrap);
    size_t texel = (y + 1) * (size_t)(texture->width[0] + 2) + x + 1;
    return alpha * texture->straight[texel * 4 + 3] / CB_TEXEL_ONE;
}
