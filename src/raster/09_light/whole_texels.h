// Fast path: in a block that lies inside one texel, a flat face has one colour in the light and one
// out of it. They are worked out once a texel, by the operations of shade.h, and only stored.
#ifndef CB_RASTER_WHOLE_TEXELS_H
#define CB_RASTER_WHOLE_TEXELS_H

#include "raster/08_texture/texel_map.h"
#include "raster/09_light/spots.h"

INLINE bool can_paint_texels(const tile *t, const brush *b) {
    return can_be_mapped(t, b) && !b->smooth && t->pass->show == CB_VIEW_SHADED;
}

// Colours times alpha, and then alpha.
typedef struct texel_colors {
    vf lit[4], unlit[4];
} texel_colors;

INLINE texel_colors colors_of_texel(const brush *b, int32_t index, float diffuse, bool blended) {
    const uint16_t *texel = b->texels + (size_t)index * 4;
    const float alpha = blended ? (float)texel[3] * b->tint[3] : 1;
    const float lit = (b->ambient + (1 - b->ambient) * diffuse) * alpha, unlit = b->ambient * alpha;
    texel_colors colors = {.lit[3] = vf_splat(alpha), .unlit[3] = vf_splat(alpha)};
    UNROLLED for (int c = 0; c < 3; c++) {
        colors.lit[c] = vf_splat((float)texel[c] * (b->tint[c] * lit));
        colors.unlit[c] = vf_splat((float)texel[c] * (b->tint[c] * unlit));
    }
    return colors;
}

INLINE void lay_color(tile *t, size_t at, const vf color[4], int channels, bool blended) {
    UNROLLED for (int c = 0; c < channels; c++) {
        float *to = t->color[c] + at;
        vf_store(to, blended ? color[c] + vf_load(to) * (1.0f - color[3]) : color[c]);
    }
}

INLINE void paint_block(tile *t, unsigned block, const texel_colors *colors, unsigned dark,
                        int channels, bool blended) {
    if (dark == 0) {
        UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
            lay_color(t, vector_index(block, k), colors->lit, channels, blended);
        }
        return;
    }
    UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        vmask shadowed = mask_of_bits(lanes_of(dark, k));
        const vf color[4] = {vf_select(shadowed, colors->unlit[0], colors->lit[0]),
                             vf_select(shadowed, colors->unlit[1], colors->lit[1]),
                             vf_select(shadowed, colors->unlit[2], colors->lit[2]), colors->lit[3]};
        lay_color(t, vector_index(block, k), color, channels, blended);
    }
}

INLINE void paint_blocks(tile *t, const cb_face *face, const brush *b, const texel_map *map,
                         int channels, bool blended) {
    const uint64_t *dark = b->shadowed ? t->dark : NULL;
    const cb_block_set known = map->known;
    int32_t latest = NO_TEXEL;
    texel_colors colors = {0};
    CB_FOR_EACH_BLOCK(block, known) {
        if (map->texels[block] != latest) {
            latest = map->texels[block];
            colors = colors_of_texel(b, latest, face->diffuse, blended);
        }
        paint_block(t, block, &colors, dark ? dark_in_block(dark, block) : 0, channels, blended);
    }
}

// The face must show at every sample of the map's known blocks. If the brush is shadowed, the
// tile's `dark` must be right there.
static void paint_whole_texels(tile *t, const cb_face *face, const brush *b, const texel_map *map) {
    if (b->alpha == CB_ALPHA_BLEND) {
        t->channels == 4 ? paint_blocks(t, face, b, map, 4, true)
                         : paint_blocks(t, face, b, map, 3, true);
    } else {
        t->channels == 4 ? paint_blocks(t, face, b, map, 4, false)
                         : paint_blocks(t, face, b, map, 3, false);
    }
}

#endif
