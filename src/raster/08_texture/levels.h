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

INLINE mip_level one_level(const cb_texture *texture, int32_t index) {
    return (mip_level){vi_splat(texture->width[index]), vi_splat(texture->height[index]),
                       vi_splat(texture->first[index])};
}

// A level and the next. Where lookups are slow, it pays to notice that all lanes want the same.
INLINE void find_levels(mip_level levels[2], const cb_texture *texture, vi index) {
    int32_t first = vi_first_lane(index);
    if (!mask_bits(vi_unequal(index, vi_splat(first))) && LANES < 16) {
        levels[0] = one_level(texture, first);
        levels[1] = one_level(texture, first + 1);
    } else {
        levels[0] = level_at(texture, index);
        levels[1] = level_at(texture, index + 1);
    }
}

INLINE mip_level base_level(const cb_texture *texture) {
    return (mip_level){vi_splat(texture->width[0]), vi_splat(texture->height[0]), vi_splat(0)};
}

// The same, with texel (0, 0) past the border.
INLINE mip_level inside_border(const cb_texture *texture) {
    mip_level level = base_level(texture);
    level.first = level.width + 3;
    return level;
}

// x + y × the length of a row with its border, as one multiply-add.
INLINE vi texel_index(mip_level level, vi xy) {
    return vi_dot16(xy, (level.width + 2) << 16 | 1) + level.first;
}

#endif
