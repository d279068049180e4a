// A material in the form that shading wants.
#ifndef CB_RASTER_BRUSH_H
#define CB_RASTER_BRUSH_H

#include "raster/frame/tile.h"
#include "raster/resources/color.h"
#include "raster/resources/texture.h"

// Bilinear weights have 14 bits, so that a texel times a weight suits vi_dot16. A sampled colour
// keeps that scale until the tint takes it out.
enum { WEIGHT_BITS = 14, WEIGHT_ONE = 1 << WEIGHT_BITS };

typedef struct brush {
    const cb_texture *texture;
    const uint16_t *texels;
    cb_filter filter;
    cb_wrap wrap;
    cb_alpha alpha;
    bool smooth, lit, shadowed;
    bool weighted; // sampled colours come multiplied by their alpha
    float one;     // a sampled channel at its fullest
    float tint[4];
    float ambient;
    float cutoff; // as a sampled alpha times the tint's
} brush;

// The rest of a material is used up before shading.
INLINE bool shades_alike(const cb_material *a, const cb_material *b) {
    return a == b || (a->texture == b->texture && a->alpha == b->alpha && a->filter == b->filter &&
                      a->wrap == b->wrap && a->lit == b->lit &&
                      memcmp(&a->color, &b->color, sizeof a->color) == 0);
}

static brush brush_for(const cb_pass *pass, const cb_material *material, bool smooth) {
    const cb_texture *texture = material->texture;
    brush b = {.texture = texture,
               .filter = material->filter,
               .wrap = material->wrap,
               .alpha = cb_pass_alpha(pass, material),
               .smooth = smooth,
               .lit = material->lit,
               .shadowed = material->lit && pass->shadows.depth,
               .one = 1,
               .ambient = material->lit ? pass->ambient : 1};
    if (texture) {
        bool filtered = b.filter != CB_FILTER_NEAREST;
        b.weighted = filtered && b.alpha != CB_ALPHA_OPAQUE && cb_texture_has_alpha(texture);
        b.texels = b.weighted ? texture->weighted : texture->straight;
        b.one = filtered ? (float)CB_TEXEL_ONE * WEIGHT_ONE : CB_TEXEL_ONE;
    }
    b.tint[0] = cb_linear_of_byte[material->color.r] / b.one;
    b.tint[1] = cb_linear_of_byte[material->color.g] / b.one;
    b.tint[2] = cb_linear_of_byte[material->color.b] / b.one;
    b.tint[3] = (float)material->color.a / 255 / b.one;
    // Half a step of slack, so that an alpha equal to the cutoff passes whichever way it rounded.
    b.cutoff = (float)material->alpha_cutoff - 0.5f / CB_TEXEL_ONE;
    return b;
}

#endif
