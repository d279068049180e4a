// Shading: colour × texel × light for a list of patches, written to the tile's samples.
#ifndef CB_RASTER_SHADE_H
#define CB_RASTER_SHADE_H

#include "raster/08_texture/sample.h"
#include "raster/08_texture/texel_map.h"
#include "raster/09_light/shadow.h"
#include "raster/09_light/views.h"

// Colours that come multiplied by their alpha stay so.
static void apply_vertex_colors(tile *t, const brush *b) {
    run *r = &t->run;
    for (int i = 0; i < r->count; i++) {
        patch_faces faces = faces_of(r, i, r->mixed);
        vec4 by = vertex_color_at(&faces, x_at(t, r->patches[i]), y_at(t, r->patches[i]));
        vec3 rgb = b->weighted ? scale3(xyz(by), by.w) : xyz(by);
        vec4 texel = r->color[i];
        r->color[i] = (vec4){texel.x * rgb.x, texel.y * rgb.y, texel.z * rgb.z, texel.w * by.w};
    }
}

// With no texture there is nothing to interpolate but the light, which a smooth face finds later.
static void start_white(tile *t, const brush *b) {
    run *r = &t->run;
    for (int i = 0; i < r->count; i++) {
        r->color[i] = (vec4){vf_splat(1), vf_splat(1), vf_splat(1), vf_splat(1)};
    }
    for (int i = 0; i < r->count && !(b->lit && b->smooth); i++) {
        patch_faces faces = faces_of(r, i, r->mixed);
        r->diffuse[i] = face_row(&faces, offsetof(cb_face, u_over_w)).w;
    }
}

INLINE void find_surface_color(tile *t, const brush *b) {
    if (b->texture) {
        interpolate(t, b);
        sample_texture(&t->run, b);
    } else {
        start_white(t, b);
    }
    if (b->colored) {
        apply_vertex_colors(t, b);
    }
}

// The steps of normalize3, each in a loop of its own so that the slow ones overlap.
INLINE void light_patches(tile *t, bool mixed) {
    run *r = &t->run;
    const int count = r->count;
    const patch *patches = r->patches;
    vec3 normals[RUN_PATCHES];
    for (int i = 0; i < count; i++) {
        patch_faces faces = faces_of(r, i, mixed);
        normals[i] = normal_over_w(&faces, x_at(t, patches[i]), y_at(t, patches[i]));
    }
    for (int i = 0; i < count; i++) {
        r->diffuse[i] = length3(normals[i]);
    }
    const vec3 light = vec3_splat(t->pass->light);
    for (int i = 0; i < count; i++) {
        r->diffuse[i] = vf_saturate(dot3(scale3(normals[i], 1.0f / r->diffuse[i]), light));
    }
}

static void light_smoothly(tile *t) {
    t->run.mixed ? light_patches(t, true) : light_patches(t, false);
}

// Without mask registers, keeping some lanes takes a load and a blend, which a full patch is
// spared.
INLINE void put(tile *t, patch to, const vf color[4], int channels) {
    if (LANES < 16 && to.lanes == ALL_LANES) {
        UNROLLED for (int c = 0; c < channels; c++) {
            vf_store(t->color[c] + to.at, color[c]);
        }
        return;
    }
    UNROLLED for (int c = 0; c < channels; c++) {
        vf_store_where(t->color[c] + to.at, mask_of_bits(to.lanes), color[c]);
    }
}

INLINE void write_opaque(tile *t, const brush *b, bool unweight) {
    const run *r = &t->run;
    const vec3 tint = vec3_splat(b->tint);
    const float ambient = b->ambient, one = b->one;
    const bool has_alpha = t->channels == 4;
    const patch *patches = r->patches;
    for (int i = 0, count = r->count; i < count; i++) {
        patch to = patches[i];
        vf light = ambient + (1 - ambient) * r->diffuse[i];
        if (unweight) {
            light *= one / vf_max(r->color[i].w, vf_splat(1));
        }
        const vf color[4] = {r->color[i].x * (tint.x * light), r->color[i].y * (tint.y * light),
                             r->color[i].z * (tint.z * light), vf_splat(1)};
        has_alpha ? put(t, to, color, 4) : put(t, to, color, 3);
    }
}

// "Over", on colours that are multiplied by their alpha: new + old × (1 - alpha).
INLINE void write_blended(tile *t, const brush b, int channels) {
    const run *r = &t->run;
    for (int i = 0, count = r->count; i < count; i++) {
        patch to = r->patches[i];
        vec4 texel = r->color[i];
        vf alpha = texel.w * b.tint[3];
        vf light = b.ambient + (1 - b.ambient) * r->diffuse[i];
        light *= b.weighted ? vf_splat(b.tint[3] * b.one) : alpha;
        vf color[4] = {texel.x * (b.tint[0] * light), texel.y * (b.tint[1] * light),
                       texel.z * (b.tint[2] * light), alpha};
        UNROLLED for (int c = 0; c < channels; c++) {
            color[c] += vf_load(t->color[c] + to.at) * (1.0f - alpha);
        }
        put(t, to, color, channels);
    }
}

static void shade_view(tile *t, const brush *b) {
    static const brush as_it_is = {.tint = {1, 1, 1, 1}, .ambient = 1};
    interpolate(t, b);
    color_by_view(t);
    write_opaque(t, &as_it_is, false);
}

static void shade_run(tile *t, const brush *b) {
    if (t->pass->show != CB_VIEW_SHADED && t->pass->show != CB_VIEW_AFFINE) {
        shade_view(t, b);
        return;
    }
    find_surface_color(t, b);
    if (b->lit && b->smooth) {
        light_smoothly(t);
    }
    if (b->shadowed) {
        darken(t, b->alpha == CB_ALPHA_BLEND);
    }
    if (b->alpha == CB_ALPHA_BLEND) {
        t->channels == 4 ? write_blended(t, *b, 4) : write_blended(t, *b, 3);
    } else {
        b->weighted ? write_opaque(t, b, true) : write_opaque(t, b, false);
    }
}

// Fast path: inside one texel, a flat opaque face has one colour in the light and one out of it,
// which are worked out once, as write_opaque would. The other patches go to `rest`, whose end is
// returned.
INLINE patch *paint_whole_texels(tile *t, const brush *b, const texel_map *map, const patch *next,
                                 const patch *end, patch *rest, int channels) {
    const float light = b->ambient + (1 - b->ambient) * next->face->diffuse;
    const bool shadowed = t->knows_shadows;
    int32_t latest = NO_TEXEL;
    vf lit[4] = {[3] = vf_splat(1)}, unlit[4] = {[3] = vf_splat(1)};
    for (; next < end; next++) {
        int32_t texel = texel_under(t, map, *next);
        if (texel == NO_TEXEL) {
            *rest++ = *next;
            continue;
        }
        if (texel != latest) {
            UNROLLED for (size_t c = 0; c < 3; c++) {
                float channel = (float)b->texels[(size_t)texel * 4 + c];
                lit[c] = vf_splat(channel * (b->tint[c] * light));
                unlit[c] = vf_splat(channel * (b->tint[c] * b->ambient));
            }
            latest = texel;
        }
        unsigned dark = shadowed ? dark_bits(t->dark, position_of_patch(t, *next)) : 0;
        put(t, *next, dark == ALL_LANES ? unlit : lit, channels);
        if (dark != 0 && dark != ALL_LANES) {
            patch edge = *next;
            edge.lanes &= (uint16_t)dark;
            put(t, edge, unlit, channels);
        }
    }
    return rest;
}

// Returns how many of the patches are left, in the tile's `rest`.
static size_t shade_by_maps(tile *t, const brush *b, const patch *next, size_t count) {
    patch *rest = t->rest;
    for (const patch *last = next + count, *end = next; next < last; next = end) {
        while (end < last && end->face == next->face) {
            end++;
        }
        const texel_map *map = map_for(t, next->face, b);
        if (map && (!b->shadowed || t->knows_shadows || is_clear_of_shadows(t, next->face))) {
            rest = t->channels == 4 ? paint_whole_texels(t, b, map, next, end, rest, 4)
                                    : paint_whole_texels(t, b, map, next, end, rest, 3);
        } else {
            memcpy(rest, next, (size_t)(end - next) * sizeof *rest);
            rest += end - next;
        }
    }
    return (size_t)(rest - t->rest);
}

static void shade(tile *t, const brush *b, const patch *patches, size_t count, run_kind kind) {
    if (kind != A_FACE_A_LANE && can_be_mapped(t, b) && b->alpha != CB_ALPHA_BLEND && !b->smooth &&
        t->pass->show == CB_VIEW_SHADED) {
        count = shade_by_maps(t, b, patches, count);
        patches = t->rest;
    }
    for (size_t first = 0; first < count; first += RUN_PATCHES) {
        start_run(t, patches + first, count - first, kind);
        shade_run(t, b);
    }
}

#endif
