// The bilinear and trilinear filters: weighted sums of 2×2 texels, in one mipmap level or in two.
#ifndef CB_RASTER_LINEAR_H
#define CB_RASTER_LINEAR_H

#include "raster/08_texture/levels.h"

// The 2×2 texels around each sample, and their weights.
typedef struct taps {
    int32_t upper[LANES],
        lower[LANES];                // the left texel of each row; trilinear alone has the second
    vi upper_weights, lower_weights; // of left and right, as pairs
#ifdef HAS_PICK
    vi in_window;           // see find_window
    int32_t window, stride; // negative if there is none
#endif
} taps;

#ifdef HAS_PICK

#define MIDDLE_LANE(i) 5

// Fast path, where the instruction set can pick from 64 values at once. Unless the texture is
// minified, a block's taps nearly always fall within 4×4 texels. Those are then loaded once, and
// each lane picks its own: 4 loads in place of 32. The window is centred on a middle lane's taps,
// and every lane is checked against it.
INLINE void find_window(taps *out, mip_level level, vi xy) {
    vi offset = xy - SHUFFLE(xy, xy, MIDDLE_LANE) + 0x10001;
    bool fits = halves_are_below(offset, 3);
    vi red = vi_dot16(offset, vi_splat(4 | 16 << 16)); // a texel is 4 values, and a row 16
    out->in_window = red + (red << 16) + (4 << 16);
    out->stride = level.width[0] + 2;
    out->window = (out->upper[MIDDLE_LANE(0)] - out->stride - 1) | -!fits;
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
#else
INLINE void find_window(taps *out, mip_level level, vi xy) {
    (void)out, (void)level, (void)xy;
}
#endif

// In texels, with 16 fractional bits. Texel centres are at halves, and the border shifts everything
// by one: hence + 0.5. Repeating reads into the border; clamping stops at the outermost centre, and
// so does mirroring, where the next texel is the same one again.
INLINE vi texel_position(vf coordinate, vi size, bool repeat) {
    vf end = vf_from_int(size << 16), position = coordinate * end + 0x1p15f;
    return vi_round(repeat ? position : vf_clamp(position, vf_splat(0x1p16f), end));
}

// Shares `weight` between left and right, and each of those between the rows. One side of each
// split is what the other leaves, so the four add up exactly. Returns the upper left texel.
INLINE vi find_taps(taps *out, mip_level level, vf u, vf v, vi weight, const bool repeat[2]) {
    vi x = texel_position(u, level.width, repeat[0]);
    vi y = texel_position(v, level.height, repeat[1]);
    vi right = vi_scale16(weight, x), columns = (weight - right) | right << 16;
    out->lower_weights = vi_scale16(columns, vi_pair(y, y));
    out->upper_weights = columns - out->lower_weights;
    vi xy = x >> 16 | (y & ~0xffff), upper = texel_index(level, xy);
    vi_store(out->upper, upper);
    return xy;
}

INLINE vi4 weigh(vi4 upper, vi4 lower, const taps *at) {
    vi4 sums;
    UNROLLED for (int c = 0; c < 4; c++) {
        sums.at[c] =
            vi_dot16(upper.at[c], at->upper_weights) + vi_dot16(lower.at[c], at->lower_weights);
    }
    return sums;
}

INLINE vi4 weigh_gathered(const uint16_t *texels, const taps *at) {
    return weigh(gather_texel_pairs(texels, at->upper), gather_texel_pairs(texels, at->lower), at);
}

// Within one level, every lane's lower row is `row` values on.
INLINE vi4 weigh_taps(const uint16_t *texels, size_t row, const taps *at) {
#ifdef HAS_PICK
    if (at->window >= 0) {
        vi4 upper, lower;
        pick_from_window(&upper, &lower, texels, at);
        return weigh(upper, lower, at);
    }
#endif
    return weigh(gather_texel_pairs(texels, at->upper), gather_texel_pairs(texels + row, at->upper),
                 at);
}

INLINE vec4 color_of(vi4 sums, bool with_alpha) {
    return (vec4){vf_from_int(sums.at[0]), vf_from_int(sums.at[1]), vf_from_int(sums.at[2]),
                  with_alpha ? vf_from_int(sums.at[3])
                             : vf_splat((float)CB_TEXEL_ONE * WEIGHT_ONE)};
}

// Some of a run's patches.
typedef struct selection {
    int count;
    uint8_t patches[RUN_PATCHES];
} selection;

INLINE void sample_bilinear(run *r, const selection *which, const brush *b, bool with_alpha) {
    const int count = which->count;
    const bool repeat[2] = {b->wrap[0] == CB_TILING_REPEAT, b->wrap[1] == CB_TILING_REPEAT};
    mip_level level = base_level(b->texture);
    taps at[RUN_PATCHES];
    for (int i = 0; i < count; i++) {
        vf u = r->u[which->patches[i]], v = r->v[which->patches[i]];
        find_window(&at[i], level, find_taps(&at[i], level, u, v, vi_splat(WEIGHT_ONE), repeat));
    }
    const uint16_t *texels = b->texels;
    const size_t row = (size_t)(b->texture->width[0] + 2) * 4;
    for (int i = 0; i < count; i++) {
        r->color[which->patches[i]] = color_of(weigh_taps(texels, row, &at[i]), with_alpha);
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
INLINE void sample_trilinear(run *r, const selection *which, const brush *b, bool with_alpha) {
    const int count = which->count;
    const bool repeat[2] = {b->wrap[0] == CB_TILING_REPEAT, b->wrap[1] == CB_TILING_REPEAT};
    vf last_level = vf_splat(2 * (float)(b->texture->level_count - 1));
    taps fine[RUN_PATCHES], coarse[RUN_PATCHES];
    vi details[RUN_PATCHES];
    for (int i = 0; i < count; i++) {
        vf detail = log2_of(vf_max(r->footprint[which->patches[i]], vf_splat(1)));
        details[i] = vi_truncate(vf_min(detail, last_level) * (0.5f * WEIGHT_ONE));
    }
    for (int i = 0; i < count; i++) {
        vi level = details[i] >> WEIGHT_BITS, blend = details[i] & (WEIGHT_ONE - 1);
        vf u = r->u[which->patches[i]], v = r->v[which->patches[i]];
        mip_level levels[2];
        find_levels(levels, b->texture, level);
        find_taps(&fine[i], levels[0], u, v, WEIGHT_ONE - blend, repeat);
        find_taps(&coarse[i], levels[1], u, v, blend, repeat);
        vi_store(fine[i].lower, vi_load(fine[i].upper) + (levels[0].width + 2));
        vi_store(coarse[i].lower, vi_load(coarse[i].upper) + (levels[1].width + 2));
    }
    const uint16_t *texels = b->texels;
    for (int i = 0; i < count; i++) {
        vi4 p = weigh_gathered(texels, &fine[i]), q = weigh_gathered(texels, &coarse[i]);
        vi4 both = {{p.at[0] + q.at[0], p.at[1] + q.at[1], p.at[2] + q.at[2], p.at[3] + q.at[3]}};
        r->color[which->patches[i]] = color_of(both, with_alpha);
    }
}

#endif
