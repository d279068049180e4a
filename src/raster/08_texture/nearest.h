// The nearest filter: each sample reads the one texel that it lies in.
#ifndef CB_RASTER_NEAREST_H
#define CB_RASTER_NEAREST_H

#include "raster/08_texture/levels.h"

// The texel that holds (u, v), as a pair.
INLINE vi nearest_texel(mip_level level, vf u, vf v) {
    vi x = vi_min(vi_truncate(u * vf_from_int(level.width)), level.width - 1);
    vi y = vi_min(vi_truncate(v * vf_from_int(level.height)), level.height - 1);
    return x | y << 16;
}

// In a texture's `planes`.
INLINE vi tiny_index(mip_level level, vf u, vf v) {
    return vi_dot16(nearest_texel(level, u, v), level.width << 16 | 1);
}

#ifdef HAS_PICK
// Fast path for a texture of up to 64 texels: each channel fits two registers, and nothing is
// loaded.
static void pick_nearest(run *r, const cb_texture *texture) {
    mip_level level = base_level(texture);
    for (int i = 0, count = r->count; i < count; i++) {
        vi index = tiny_index(level, r->u[i], r->v[i]);
        vf channels[4];
        UNROLLED for (int c = 0; c < 4; c++) {
            const uint16_t *plane = texture->planes[c];
            channels[c] =
                vf_from_int(vi_pick_low_halves(vi_load(plane), vi_load(plane + 32), index));
        }
        r->color[i] = (vec4){channels[0], channels[1], channels[2], channels[3]};
    }
}
#endif

INLINE vec4 unpack_texels(vi red_green, vi blue_alpha) {
    return (vec4){vf_from_int(red_green & 0xffff), vf_from_int(red_green >> 16),
                  vf_from_int(blue_alpha & 0xffff), vf_from_int(blue_alpha >> 16)};
}

// A huge texture has no copy in linear light, so its pixels are decoded as they are read. That
// costs little beside fetching them.
static void decode_nearest(run *r, const cb_texture *texture) {
    mip_level level = base_level(texture);
    for (int i = 0; i < r->count; i++) {
        int32_t indices[LANES], red_green[LANES], blue_alpha[LANES];
        vi_store(indices, vi_dot16(nearest_texel(level, r->u[i], r->v[i]), level.width << 16 | 1));
        for (int lane = 0; lane < LANES; lane++) {
            uint16_t texel[4];
            cb_decode_texel(texel, texture->image.pixels[indices[lane]], 1);
            red_green[lane] = texel[0] | texel[1] << 16;
            blue_alpha[lane] = texel[2] | texel[3] << 16;
        }
        r->color[i] = unpack_texels(vi_load(red_green), vi_load(blue_alpha));
    }
}

INLINE void store_texels(vec4 *out, vi red_green, vi blue_alpha, bool with_alpha) {
    vec4 texels = unpack_texels(red_green, blue_alpha);
    out->x = texels.x;
    out->y = texels.y;
    out->z = texels.z;
    if (with_alpha) {
        out->w = texels.w;
    }
}

// A bit for each lane whose texel has less alpha than that.
INLINE unsigned find_holes(const uint16_t *texels, const int32_t *indices, int32_t least_solid) {
    unsigned holes = 0;
    UNROLLED for (int lane = LANES - 1; lane >= 0; lane--) {
        holes = 2 * holes + ((uint32_t)(texels[(size_t)indices[lane] * 4 + 3] - least_solid) >> 31);
    }
    return holes;
}

// Fast path: a patch that lies within one texel needs no gather.
INLINE void fetch_nearest(run *r, const brush *b, bool with_alpha) {
    const int count = r->count;
    const mip_level level = inside_border(b->texture);
    int32_t indices[RUN_PATCHES][LANES];
    for (int i = 0; i < count; i++) {
        vi_store(indices[i], texel_index(level, nearest_texel(level, r->u[i], r->v[i])));
    }
    uint64_t plain = 0; // a bit a patch
    for (int i = count - 1; i >= 0; i--) {
        vmask same = vi_equal(vi_load(indices[i]), vi_splat(indices[i][0]));
        plain = 2 * plain + (mask_bits(same) == ALL_LANES);
    }
    const uint16_t *texels = b->texels;
    for (uint64_t left = plain; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        int32_t words[2];
        memcpy(words, texels + (size_t)indices[i][0] * 4, sizeof words);
        store_texels(&r->color[i], vi_splat(words[0]), vi_splat(words[1]), with_alpha);
    }
    for (uint64_t left = UINT64_MAX >> (64 - count) & ~plain; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        vi4 words = gather4_indexed(texels, indices[i], TEXEL_BYTES);
        store_texels(&r->color[i], words.at[0], words.at[1], with_alpha);
    }
}

static void sample_nearest(run *r, const brush *b) {
#ifdef HAS_PICK
    if (b->texture->width[0] * b->texture->height[0] <= CB_TINY_TEXTURE) {
        pick_nearest(r, b->texture);
        return;
    }
#endif
    if (!b->texels) {
        decode_nearest(r, b->texture);
    } else {
        b->alpha == CB_ALPHA_OPAQUE ? fetch_nearest(r, b, false) : fetch_nearest(r, b, true);
    }
}

#endif
