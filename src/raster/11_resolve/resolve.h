// The resolve: each pixel is the mean of its samples in linear light, encoded as 8-bit sRGB.
// Floats are summed in one order everywhere: down each column of a pixel, then left to right.
// Sixteen samples are summed as four quarters, each in that order, and those in pairs.
#ifndef CB_RASTER_RESOLVE_H
#define CB_RASTER_RESOLVE_H

#include "raster/11_resolve/srgb.h"
#include "raster/frame/tile.h"

// The tile's pixels that lie in the image.
typedef struct window {
    cb_color *first;
    size_t stride;
    unsigned width, height;
} window;

// From the sums of colour times alpha, and of alpha, to the bytes of a cb_color.
INLINE vi encode_pixels(const vf sums[4], float sample_share, bool has_alpha) {
    vf scale = vf_splat(sample_share);
    vi alpha = vi_splat(255);
    if (has_alpha) {
        scale = 1.0f / vf_max(sums[3], vf_splat(FLT_MIN));
        alpha = vi_truncate(vf_saturate(sums[3] * sample_share) * 255.0f + 0.5f);
    }
    return encode_srgb(sums[0] * scale) | encode_srgb(sums[1] * scale) << 8 |
           encode_srgb(sums[2] * scale) << 16 | alpha << 24;
}

// The latest sums, and their pixels.
typedef struct encoder {
    vf sums[4];
    vi pixels;
} encoder;

// Fast path: across a flat colour, a vector has the sums of the one before, and so its pixels.
INLINE vi encode_unless_same(encoder *latest, const vf sums[4], float sample_share,
                             bool has_alpha) {
    vi changes = vi_splat(0);
    const int channels = has_alpha ? 4 : 3;
    UNROLLED for (int c = 0; c < channels; c++) {
        changes |= vf_bits(sums[c]) ^ vf_bits(latest->sums[c]);
        latest->sums[c] = sums[c];
    }
    if (mask_bits(vi_equal(changes, vi_splat(0))) != ALL_LANES) {
        latest->pixels = encode_pixels(sums, sample_share, has_alpha);
    }
    return latest->pixels;
}

// No light is black, or clear.
INLINE encoder start_encoder(bool has_alpha) {
    return (encoder){.pixels = vi_splat(has_alpha ? 0 : 255) << 24};
}

INLINE void store_pixels(cb_color *to, vi pixels, unsigned room) {
    if (room >= LANES) {
        memcpy(to, &pixels, sizeof pixels);
    } else {
        int32_t lanes[LANES];
        vi_store(lanes, pixels);
        memcpy(to, lanes, room * sizeof *to);
    }
}

INLINE void sum_columns(float *sums, const float *samples, unsigned width, unsigned top,
                        unsigned grid) {
    for (unsigned x = 0; x < width; x += LANES) {
        vf sum = load_row(samples, x, top);
        for (unsigned y = 1; y < grid; y++) {
            sum += load_row(samples, x, top + y);
        }
        vf_store(sums + x, sum);
    }
}

// `starts` has the first column of each lane's pixel.
INLINE vf sum_across(const float *columns, const int32_t *starts, unsigned grid) {
    if (grid == 1) {
        return vf_load(columns + starts[0]);
    }
    vi4 four = gather4_indexed(columns, starts, sizeof(float));
    vf sum = vf_of_bits(four.at[0]);
    UNROLLED for (unsigned i = 1; i < grid; i++) {
        if (i == 4) {
            four = gather4_indexed(columns + 4, starts, sizeof(float));
        }
        sum += vf_of_bits(four.at[i % 4]);
    }
    return sum;
}

INLINE void resolve_grid(const tile *t, window out, unsigned grid) {
    // A vector of pixels can reach past the tile's last column, to 16 pixels of 8 samples.
    float columns[4][2 * CB_TILE + 4] = {{0}};
    for (unsigned y = 0; y < out.height; y++) {
        for (int c = 0; c < t->channels; c++) {
            sum_columns(columns[c], t->color[c], t->width, y * grid, grid);
        }
        for (unsigned x = 0; x < out.width; x += LANES) {
            int32_t starts[LANES];
            UNROLLED for (unsigned i = 0; i < LANES; i++) {
                starts[i] = (int32_t)(i * grid);
            }
            vf sums[4] = {0};
            for (int c = 0; c < t->channels; c++) {
                sums[c] = sum_across(columns[c] + (size_t)x * grid, starts, grid);
            }
            vi pixels = encode_pixels(sums, 1.0f / (float)(grid * grid), t->channels == 4);
            store_pixels(out.first + y * out.stride + x, pixels, out.width - x);
        }
    }
}

#if LANES > 1
INLINE vf sum_neighbours(vf a, vf b) {
    return SHUFFLE(a, b, EVEN_ONES) + SHUFFLE(a, b, ODD_ONES);
}

#define EVEN_IN_GROUPS(i) ((i) / 4 * 4 + (i) % 2 * 2 + (i) % 4 / 2 * LANES)
#define ODD_IN_GROUPS(i) (EVEN_IN_GROUPS(i) + 1)

// A row of LANES / 4 blocks becomes one vector, with the 2×2 pixels of each in a group of four
// lanes. Narrower processors shuffle slowly across groups, so there the loads put each row in its
// place.
INLINE vf sum_blocks(const float *first) {
    const size_t next = CB_STRIP_SAMPLES;
#if LANES == 16
    vf a = vf_load(first), b = vf_load(first + next);
    vf c = vf_load(first + 2 * next), d = vf_load(first + 3 * next);
    vf left = SHUFFLE(a, b, EVEN_FOURS) + SHUFFLE(a, b, ODD_FOURS);
    vf right = SHUFFLE(c, d, EVEN_FOURS) + SHUFFLE(c, d, ODD_FOURS);
    return sum_neighbours(left, right);
#else
    vf top = vf_load_groups(first, next) + vf_load_groups(first + 4, next);
    vf bottom = vf_load_groups(first + 8, next) + vf_load_groups(first + 12, next);
    return SHUFFLE(top, bottom, EVEN_IN_GROUPS) + SHUFFLE(top, bottom, ODD_IN_GROUPS);
#endif
}

INLINE vi encode_blocks(encoder *latest, const tile *t, unsigned at, bool has_alpha) {
    vf sums[4] = {sum_blocks(t->color[0] + at), sum_blocks(t->color[1] + at),
                  sum_blocks(t->color[2] + at),
                  has_alpha ? sum_blocks(t->color[3] + at) : vf_splat(0)};
    return encode_unless_same(latest, sums, 0.25f, has_alpha);
}

// Fast path for four samples a pixel: blocks are summed as they lie in memory, by shuffles, and
// only the finished pixels are put in rows.
INLINE void resolve_four(const tile *t, window out, bool has_alpha) {
    encoder latest = start_encoder(has_alpha);
    for (unsigned y = 0; y < out.height; y += 2) {
        for (unsigned x = 0; x < out.width; x += LANES) {
            vi left = encode_blocks(&latest, t, sample_index(2 * x, 2 * y), has_alpha);
            vi right = encode_blocks(&latest, t, sample_index(2 * x + LANES, 2 * y), has_alpha);
            cb_color *row = out.first + y * out.stride + x;
            store_pixels(row, SHUFFLE(left, right, EVEN_TWOS), out.width - x);
            if (y + 1 < out.height) {
                store_pixels(row + out.stride, SHUFFLE(left, right, ODD_TWOS), out.width - x);
            }
        }
    }
}

// A block a lane, from a row of blocks.
INLINE vf sum_whole_blocks(const float *first) {
    const size_t step = (size_t)LANES / 4 * CB_STRIP_SAMPLES;
    return sum_neighbours(
        sum_neighbours(sum_blocks(first), sum_blocks(first + step)),
        sum_neighbours(sum_blocks(first + 2 * step), sum_blocks(first + 3 * step)));
}
#else
INLINE float sum_quarter(const float *first) {
    return (first[0] + first[CB_BLOCK]) + (first[1] + first[CB_BLOCK + 1]);
}

INLINE vf sum_whole_blocks(const float *first) {
    const float *lower = first + (size_t)2 * CB_BLOCK;
    return (sum_quarter(first) + sum_quarter(first + 2)) +
           (sum_quarter(lower) + sum_quarter(lower + 2));
}
#endif

// With sixteen samples, a pixel is a block.
INLINE void resolve_sixteen(const tile *t, window out, bool has_alpha) {
    encoder latest = start_encoder(has_alpha);
    for (unsigned y = 0; y < out.height; y++) {
        for (unsigned x = 0; x < out.width; x += LANES) {
            unsigned at = sample_index(CB_BLOCK * x, CB_BLOCK * y);
            vf sums[4] = {sum_whole_blocks(t->color[0] + at), sum_whole_blocks(t->color[1] + at),
                          sum_whole_blocks(t->color[2] + at),
                          has_alpha ? sum_whole_blocks(t->color[3] + at) : vf_splat(0)};
            store_pixels(out.first + y * out.stride + x,
                         encode_unless_same(&latest, sums, 1.0f / 16, has_alpha), out.width - x);
        }
    }
}

static void resolve(const tile *t, window out) {
    switch (t->pass->grid) {
    case 1:
        resolve_grid(t, out, 1);
        break;
#if LANES > 1
    case 2:
        t->channels == 4 ? resolve_four(t, out, true) : resolve_four(t, out, false);
        break;
#endif
    case 4:
        t->channels == 4 ? resolve_sixteen(t, out, true) : resolve_sixteen(t, out, false);
        break;
    default:
        resolve_grid(t, out, (unsigned)t->pass->grid);
    }
}

// Fast path for a tile that no face touches: resolving would give back the background's own bytes.
static void fill(window out, cb_color color) {
    int32_t word;
    memcpy(&word, &color, sizeof word);
    for (unsigned y = 0; y < out.height; y++) {
        for (unsigned x = 0; x < out.width; x += LANES) {
            store_pixels(out.first + y * out.stride + x, vi_splat(word), out.width - x);
        }
    }
}

#endif
