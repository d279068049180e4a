// Where a texture's texels are.
#ifndef CB_RASTER_LEVELS_H
#define CB_RASTER_LEVELS_H

#include "raster/08_texture/brush.h"

enum { TEXEL_BYTES = 8 };

// One mipmap level in each lane.
typedef struct mip_level {
    vi width, height, first;
} mip_level;

INLINE mip_level level_at(const cb_texture *texture, vi index) {
    return (mip_level){vi_lookup16(texture->width, index), vi_lookup16(texture->height, index),
                       vi_lookup16(texture->first, index)};
}

INLINE mip_level base_level(const cb_texture *texture) {
    return (mip_level){vi_splat(texture->width[0]), vi_splat(texture->height[0]), vi_splat(0)};
}

// x + y × the length of a row with its border, as one multiply-add.
INLINE vi texel_index(mip_level level, vi xy) {
    return vi_dot16(xy, (level.width + 2) << 16 | 1) + level.first;
}

#endif
