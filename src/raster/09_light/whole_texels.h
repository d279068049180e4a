// Fast path: within one texel, a flat face has one colour in the light and one out of it. They are
// worked out once, by the operations of shade.h, and only stored.
#ifndef CB_RASTER_WHOLE_TEXELS_H
#define CB_RASTER_WHOLE_TEXELS_H

#include "raster/08_texture/texel_map.h"

// As find_grid, for a face that can be painted so.
INLINE bool find_grid_to_paint(texel_grid *out, const tile *t, const cb_face *face, const brush *b,
                               unsigned blocks) {
    return !b->smooth && t->pass->show == CB_VIEW_SHADED && find_grid(out, t, face, b, blocks);
}

// Some words of a sample_set, none of them empty.
typedef struct word_list {
    uint64_t samples[TILE_SPOTS + 1];
    uint8_t numbers[TILE_SPOTS + 1];
    size_t count;
} word_list;

// Keeps the samples that are in the set, or with `invert` all ones those that are not.
INLINE void select_words(word_list *out, const word_list *from, const sample_set *set,
                         uint64_t invert) {
    size_t count = 0;
    for (size_t i = 0, end = from->count; i < end; i++) {
        const uint8_t number = from->numbers[i];
        const uint64_t samples = from->samples[i] & (set->words[number] ^ invert);
        out->samples[count] = samples;
        out->numbers[count] = number;
        count += samples != 0;
    }
    out->count = count;
}

INLINE void lay_color(tile *t, unsigned block, unsigned samples, bool whole, const vf color[4],
                      int channels, bool blended) {
    UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        UNROLLED for (int c = 0; c < channels; c++) {
            float *to = t->color[c] + vector_index(block, k);
            vf result = blended ? color[c] + vf_load(to) * (1.0f - color[3]) : color[c];
            whole ? vf_store(to, result)
                  : vf_store_where(to, mask_of_bits(lanes_of(samples, k)), result);
        }
    }
}

// No branch could guess which blocks are whole, so the two kinds are listed first.
INLINE void lay_words(tile *t, const word_list *words, const float rgba[4], int channels,
                      bool blended) {
    uint32_t whole[CB_TILE_BLOCKS + 1], partial[CB_TILE_BLOCKS + 1];
    size_t whole_count = 0, partial_count = 0;
    for (size_t i = 0; i < words->count; i++) {
        UNROLLED for (unsigned j = 0; j < SPOT_BLOCKS; j++) {
            const uint32_t samples = words->samples[i] >> j * BLOCK_SAMPLES & WHOLE_BLOCK;
            whole[whole_count] = words->numbers[i] * SPOT_BLOCKS + j;
            partial[partial_count] = (words->numbers[i] * SPOT_BLOCKS + j) << 16 | samples;
            whole_count += samples == WHOLE_BLOCK;
            partial_count += (samples != 0) & (samples != WHOLE_BLOCK);
        }
    }
    const vf color[4] = {vf_splat(rgba[0]), vf_splat(rgba[1]), vf_splat(rgba[2]),
                         vf_splat(rgba[3])};
    for (size_t i = 0; i < whole_count; i++) {
        lay_color(t, whole[i], WHOLE_BLOCK, true, color, channels, blended);
    }
    for (size_t i = 0; i < partial_count; i++) {
        lay_color(t, partial[i] >> 16, partial[i] & WHOLE_BLOCK, false, color, channels, blended);
    }
}

static void paint_texel(tile *t, const brush *b, const uint16_t *texel, float diffuse,
                        const word_list *words) {
    const bool blended = b->alpha == CB_ALPHA_BLEND;
    const float alpha = blended ? (float)texel[3] * b->tint[3] : 1;
    const float light = (b->ambient + (1 - b->ambient) * diffuse) * alpha;
    const float color[4] = {(float)texel[0] * (b->tint[0] * light),
                            (float)texel[1] * (b->tint[1] * light),
                            (float)texel[2] * (b->tint[2] * light), alpha};
    if (blended) {
        t->channels == 4 ? lay_words(t, words, color, 4, true)
                         : lay_words(t, words, color, 3, true);
    } else {
        t->channels == 4 ? lay_words(t, words, color, 4, false)
                         : lay_words(t, words, color, 3, false);
    }
}

static void paint_in_one_light(tile *t, const brush *b, const texel_map *map, float diffuse,
                               const word_list *words) {
    word_list in_column, in_texel;
    for (int column = 0; column < map->grid.columns.count && words->count > 0; column++) {
        select_words(&in_column, words, &map->columns[column], 0);
        for (int row = 0; row < map->grid.rows.count && in_column.count > 0; row++) {
            select_words(&in_texel, &in_column, &map->rows[row], 0);
            if (in_texel.count > 0) {
                paint_texel(t, b, texel_in_grid(b, &map->grid, column, row), diffuse, &in_texel);
            }
        }
    }
}

// The spots are labelled by position. If the brush is shadowed, the tile's `dark` must be right
// there.
static void paint_whole_texels(tile *t, const brush *b, const texel_grid *grid, stretch shown) {
    const texel_map *map = map_of(t, grid);
    word_list all, some;
    all.count = shown.count;
    for (size_t i = 0; i < shown.count; i++) {
        all.samples[i] = shown.spots[i].samples;
        all.numbers[i] = (uint8_t)word_of_spot(shown.spots[i]);
    }
    if (b->shadowed) {
        select_words(&some, &all, &t->dark, 0);
        paint_in_one_light(t, b, map, 0, &some);
        select_words(&all, &all, &t->dark, UINT64_MAX);
    }
    paint_in_one_light(t, b, map, shown.face->diffuse, &all);
}

#endif
