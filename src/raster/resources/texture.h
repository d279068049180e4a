// A texture as the sampler reads it.
#ifndef CB_RASTER_TEXTURE_H
#define CB_RASTER_TEXTURE_H

#include "raster/resources/color.h"
#include "raster/resources/surface.h"

// A texel is red, green, blue and alpha in linear light, 0 to CB_TEXEL_ONE. Fifteen bits tell all
// 256 sRGB levels apart ten times over, and still suit a signed 16-bit multiply.
#define CB_TEXEL_ONE 32767

enum {
    CB_MAX_LEVELS = 16,
    CB_TINY_TEXTURE = 64,
    // Past this many texels, `nearest` reads the 8-bit image and spares the memory for a copy.
    CB_HUGE_TEXTURE = 2048 * 2048,
};

// The first `level_count` levels of the mipmaps, one after the other.
typedef struct cb_texels {
    uint16_t *at;
    int level_count;
} cb_texels;

// Each level has a border of one texel, copied from the opposite side, so that the 2×2 texels of a
// bilinear lookup are always neighbours in memory.
struct cb_texture {
    int level_count;
    int32_t width[CB_MAX_LEVELS], height[CB_MAX_LEVELS]; // without the border
    int32_t first[CB_MAX_LEVELS]; // the index of each level's top-left border texel
    cb_texels straight, weighted; // the second has colour times alpha
    bool has_alpha;
    cb_image image;
    // A tiny texture once more, a channel at a time and without the border.
    uint16_t planes[4][CB_TINY_TEXTURE];
};

// Mixing texels has to weigh them by alpha, unless the surface ignores it.
static inline bool cb_texture_is_weighed(const cb_texture *texture, cb_filter filter,
                                         cb_alpha alpha) {
    return filter != CB_FILTER_NEAREST && alpha != CB_ALPHA_OPAQUE && texture->has_alpha;
}

// Half a step of slack, so that an alpha equal to the cutoff passes whichever way it rounded.
static inline float cb_alpha_cutoff(const cb_surface *material) {
    return (float)material->alpha_cutoff - 0.5f / CB_TEXEL_ONE;
}

static inline bool cb_texture_is_huge(const cb_texture *texture) {
    return texture->width[0] * texture->height[0] > CB_HUGE_TEXTURE;
}

// `weight` multiplies the colour.
static inline void cb_decode_texel(uint16_t texel[4], cb_color pixel, float weight) {
    float scale = CB_TEXEL_ONE * weight;
    texel[0] = (uint16_t)(int)(cb_linear_of_byte[pixel.r] * scale + 0.5f);
    texel[1] = (uint16_t)(int)(cb_linear_of_byte[pixel.g] * scale + 0.5f);
    texel[2] = (uint16_t)(int)(cb_linear_of_byte[pixel.b] * scale + 0.5f);
    texel[3] = (uint16_t)((pixel.a * CB_TEXEL_ONE + 127) / 255);
}

#endif
