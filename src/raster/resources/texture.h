// A texture as the sampler reads it.
#ifndef CB_RASTER_TEXTURE_H
#define CB_RASTER_TEXTURE_H

#include <cubist/material.h>

// A texel is red, green, blue and alpha in linear light, 0 to CB_TEXEL_ONE. Fifteen bits tell all
// 256 sRGB levels apart ten times over, and still suit a signed 16-bit multiply.
#define CB_TEXEL_ONE 32767

enum { CB_MAX_LEVELS = 16, CB_TINY_TEXTURE = 64 };

// Each level has a border of one texel, copied from the opposite side, so that the 2×2 texels of a
// bilinear lookup are always neighbours in memory.
struct cb_texture {
    int level_count;
    int32_t width[CB_MAX_LEVELS], height[CB_MAX_LEVELS]; // without the border
    int32_t first[CB_MAX_LEVELS]; // the index of each level's top-left border texel
    uint16_t *straight;           // for opaque materials, which ignore alpha, and for `nearest`
    uint16_t *weighted;           // colour times alpha; the same array if every texel is opaque
    // A tiny texture once more, a channel at a time and without the border.
    uint16_t planes[4][CB_TINY_TEXTURE];
};

static inline bool cb_texture_has_alpha(const cb_texture *texture) {
    return texture->weighted != texture->straight;
}

#endif
