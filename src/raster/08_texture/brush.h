// A material in the form that shading wants.
#ifndef CB_RASTER_BRUSH_H
#define CB_RASTER_BRUSH_H

#include "raster/frame/tile.h"
#include "raster/resources/texture.h"

// Bilinear weights have 14 bits, so that a texel times a weight suits vi_dot16. A sampled colour
// keeps that scale until the tint takes it out.
enum { WEIGHT_BITS = 14, WEIGHT_ONE = 1 << WEIGHT_BITS };

typedef struct brush {
    const cb_texture *texture;
    const uint16_t *texels;
    cb_filter filter;
    cb_tiling wrap[2];
    cb_alpha alpha;
    bool smooth, colored, lit, shadowed;
    bool weighted; // sampled colours come multiplied by their alpha
    float one;     // a sampled channel at its fullest
    float tint[4];
    float ambient;
    float cutoff; // as a sampled alpha times the tint's
} brush;

static brush brush_for(const cb_pass *pass, const cb_surface *material, bool smooth) {
    const cb_texture *texture = material->texture;
    brush b = {.texture = texture,
               .filter = material->filter,
               .wrap = {material->wrap[0], material->wrap[1]},
               .alpha = cb_pass_alpha(pass, material),
               .smooth = smooth,
               .colored = material->vertex_colors,
               .lit = material->lit,
               .shadowed = material->lit && pass->casters,
               .one = 1,
               .ambient = material->lit ? pass->ambient : 1};
    if (texture) {
        b.weighted = cb_texture_is_weighed(texture, b.filter, b.alpha);
        b.texels = b.weighted ? texture->weighted.at : texture->straight.at;
        b.one = b.filter == CB_FILTER_NEAREST ? CB_TEXEL_ONE : (float)CB_TEXEL_ONE * WEIGHT_ONE;
    }
    for (int c = 0; c < 4; c++) {
        b.tint[c] = material->color[c] / b.one;
    }
    b.cutoff = cb_alpha_cutoff(material);
    return b;
}

// Whether a face has the same colour at every sample.
INLINE bool is_plain(const brush *b) {
    return !b->texture && !b->colored && !b->shadowed && !(b->smooth && b->lit);
}

#endif
