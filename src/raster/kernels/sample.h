// Texture filtering: from a run's u and v to its colours.
#ifndef CB_RASTER_KERNELS_SAMPLE_H
#define CB_RASTER_KERNELS_SAMPLE_H

#include "raster/kernels/brush.h"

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

static void sample_nearest(run *r, const brush *b) {
    const int count = r->count;
    mip_level level = base_level(b->texture);
    vf width = vf_from_int(level.width), height = vf_from_int(level.height);
    level.first = level.width + 3; // past the border
    int32_t indices[RUN_PATCHES][LANES];
    for (int i = 0; i < count; i++) {
        vi x = vi_min(vi_truncate(r->u[i] * width), level.width - 1);
        vi y = vi_min(vi_truncate(r->v[i] * height), level.height - 1);
        vi_store(indices[i], texel_index(level, x | y << 16));
    }
    const uint16_t *texels = b->texels;
    for (int i = 0; i < count; i++) {
        vi4 words = gather4_indexed(texels, indices[i], TEXEL_BYTES);
        r->color[i] = (vec4){vf_from_int(words.at[0] & 0xffff), vf_from_int(words.at[0] >> 16),
                             vf_from_int(words.at[1] & 0xffff), vf_from_int(words.at[1] >> 16)};
    }
}

// The 2×2 texels around each sample, and where it lies among them.
typedef struct taps {
    int32_t upper[LANES], lower[LANES]; // the left texel of each row
    vi across;                          // the weights of left and right, as a pair
    vf down;                            // the weight of the lower row
#ifdef HAS_PICK
    vi in_window;           // see find_window
    int32_t window, stride; // negative if there is none
#endif
} taps;

#ifdef HAS_PICK

#define LANE_0(i) 0
#define LANE_3(i) 3
#define LANE_12(i) 12
#define LANE_15(i) 15

// Fast path, where the instruction set can pick from 64 values at once. Unless the texture is
// minified, a block's taps nearly always fall within 4×4 texels. Those are then loaded once, and
// each lane picks its own: 4 loads in place of 32. The window starts at the least x and y of the
// block's corners, and every lane is checked against it.
INLINE void find_window(taps *out, mip_level level, vi xy) {
    vi start = vi_min_halves(vi_min_halves(SHUFFLE(xy, xy, LANE_0), SHUFFLE(xy, xy, LANE_3)),
                             vi_min_halves(SHUFFLE(xy, xy, LANE_12), SHUFFLE(xy, xy, LANE_15)));
    vi offset = xy - start, other_level = level.first ^ SHUFFLE(level.first, level.first, LANE_0);
    vi beyond = ((offset | (offset + 0x10001)) & ~0x30003) | other_level;
    bool fits = mask_bits(vi_equal(beyond, vi_splat(0))) == ALL_LANES;
    vi red = vi_dot16(offset, vi_splat(4 | 16 << 16)); // a texel is 4 values, and a row 16
    out->in_window = red + (red << 16) + (4 << 16);
    out->window = texel_index(level, start)[0] | -!fits;
    out->stride = level.width[0] + 2;
}

INLINE void pick_from_window(vi4 *upper, vi4 *lower, const uint16_t *texels, const taps *at) {
    const uint16_t *first = texels + (size_t)at->window * 4;
    size_t row = (size_t)at->stride * 4;
    vi top = load_two_halves(first, first + row),
       bottom = load_two_halves(first + 2 * row, first + 3 * row);
    UNROLLED for (int c = 0; c < 4; c++) {
        upper->at[c] = vi_pick_halves(top, bottom, at->in_window + c * 0x10001);
        lower->at[c] = vi_pick_halves(top, bottom, at->in_window + (c + 16) * 0x10001);
    }
}
#endif

// Texel centres are at halves, and the border shifts everything by one: hence + 0.5. Repeating
// reads into the border; clamping stops at the centre of the outermost texel.
INLINE void find_taps(taps *out, mip_level level, vf u, vf v, bool repeat) {
    vf width = vf_from_int(level.width), height = vf_from_int(level.height);
    vf x = u * width + 0.5f, y = v * height + 0.5f;
    if (!repeat) {
        x = vf_clamp(x, vf_splat(1), width);
        y = vf_clamp(y, vf_splat(1), height);
    }
    vi fixed_x = vi_round(x * (float)WEIGHT_ONE), row = vi_truncate(y);
    vi right = fixed_x & (WEIGHT_ONE - 1);
    vi xy = fixed_x >> WEIGHT_BITS | row << 16, upper = texel_index(level, xy);
    vi_store(out->upper, upper);
    vi_store(out->lower, upper + (level.width + 2));
    out->across = (WEIGHT_ONE - right) | right << 16;
    out->down = y - vf_from_int(row);
#ifdef HAS_PICK
    find_window(out, level, xy);
#endif
}

INLINE vf filter_channel(vi upper, vi lower, const taps *at) {
    vi top = vi_dot16(upper, at->across), bottom = vi_dot16(lower, at->across);
    return vf_from_int(top) + vf_from_int(bottom - top) * at->down;
}

INLINE void fetch_taps(vi4 *upper, vi4 *lower, const uint16_t *texels, const taps *at) {
#ifdef HAS_PICK
    if (at->window >= 0) {
        pick_from_window(upper, lower, texels, at);
        return;
    }
#endif
    *upper = gather_texel_pairs(texels, at->upper);
    *lower = gather_texel_pairs(texels, at->lower);
}

INLINE vec4 filter_taps(const uint16_t *texels, const taps *at, bool with_alpha) {
    vi4 upper, lower;
    fetch_taps(&upper, &lower, texels, at);
    return (vec4){filter_channel(upper.at[0], lower.at[0], at),
                  filter_channel(upper.at[1], lower.at[1], at),
                  filter_channel(upper.at[2], lower.at[2], at),
                  with_alpha ? filter_channel(upper.at[3], lower.at[3], at)
                             : vf_splat((float)CB_TEXEL_ONE * WEIGHT_ONE)};
}

INLINE void sample_bilinear(run *r, const brush *b, bool with_alpha) {
    const int count = r->count;
    const bool repeat = b->wrap == CB_WRAP_REPEAT;
    mip_level level = base_level(b->texture);
    taps at[RUN_PATCHES];
    for (int i = 0; i < count; i++) {
        find_taps(&at[i], level, r->u[i], r->v[i], repeat);
    }
    const uint16_t *texels = b->texels;
    for (int i = 0; i < count; i++) {
        r->color[i] = filter_taps(texels, &at[i], with_alpha);
    }
}

// log2 of a number from 1 up: its exponent, and a minimax polynomial on its mantissa that is exact
// at powers of two and within 0.0001 elsewhere.
INLINE vf log2_of(vf x) {
    static const float curve[] = {1.43901468f, -0.679944039f, 0.325595631f, -0.0847686079f};
    vi bits = vf_bits(x);
    vf excess = vf_of_bits((bits & 0x7fffff) | 0x3f800000) - 1.0f;
    return vf_from_int((bits >> 23) - 127) + excess * vf_polynomial(excess, curve, 3);
}

// The level of detail is log2 of the footprint's length, so half that of its square.
INLINE void sample_trilinear(run *r, const brush *b, bool with_alpha) {
    const int count = r->count;
    const bool repeat = b->wrap == CB_WRAP_REPEAT;
    vf last_level = vf_splat((float)(b->texture->level_count - 1));
    taps fine[RUN_PATCHES], coarse[RUN_PATCHES];
    vf blend[RUN_PATCHES];
    for (int i = 0; i < count; i++) {
        vf detail = vf_min(log2_of(vf_max(r->footprint[i], vf_splat(1))) * 0.5f, last_level);
        vi level = vi_truncate(detail);
        blend[i] = detail - vf_from_int(level);
        find_taps(&fine[i], level_at(b->texture, level), r->u[i], r->v[i], repeat);
        find_taps(&coarse[i], level_at(b->texture, level + 1), r->u[i], r->v[i], repeat);
    }
    const uint16_t *texels = b->texels;
    for (int i = 0; i < count; i++) {
        vec4 p = filter_taps(texels, &fine[i], with_alpha);
        vec4 q = filter_taps(texels, &coarse[i], with_alpha);
        r->color[i] = (vec4){vf_lerp(p.x, q.x, blend[i]), vf_lerp(p.y, q.y, blend[i]),
                             vf_lerp(p.z, q.z, blend[i]), vf_lerp(p.w, q.w, blend[i])};
    }
}

INLINE bool is_minified(const run *r) {
    vf longest = vf_splat(0);
    for (int i = 0; i < r->count; i++) {
        longest = vf_max(r->footprint[i], longest);
    }
    return mask_bits(vf_less(vf_splat(1), longest)) != 0;
}

// Fast path: where texels are larger than samples, trilinear filtering gives the second level a
// weight of exactly zero, so a run that is magnified throughout reads only the first.
static void sample_texture(run *r, const brush *b) {
    if (b->filter == CB_FILTER_NEAREST) {
        sample_nearest(r, b);
    } else if (b->filter == CB_FILTER_TRILINEAR && is_minified(r)) {
        b->weighted ? sample_trilinear(r, b, true) : sample_trilinear(r, b, false);
    } else {
        b->weighted ? sample_bilinear(r, b, true) : sample_bilinear(r, b, false);
    }
}

#endif
