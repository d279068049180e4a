// Shading: colour × texel × light for a list of patches, written to the tile's samples.
#ifndef CB_RASTER_SHADE_H
#define CB_RASTER_SHADE_H

#include "raster/08_texture/sample.h"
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

static void shade(tile *t, const brush *b, const patch *patches, size_t count, run_kind kind) {
    for (size_t first = 0; first < count; first += RUN_PATCHES) {
        start_run(t, patches + first, count - first, kind);
        shade_run(t, b);
    }
}

#endif
