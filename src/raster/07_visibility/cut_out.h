// A cut-out's texture decides which samples it has, so it is sampled before the face can own any.
#ifndef CB_RASTER_CUT_OUT_H
#define CB_RASTER_CUT_OUT_H

#include "raster/07_visibility/coverage.h"
#include "raster/09_light/shade.h"

// A cut-out material, ready for testing samples.
typedef struct cutter {
    brush brush;
    bool by_texel;       // the nearest texel's alpha alone decides
    int32_t least_solid; // of those alphas
} cutter;

INLINE bool is_solid(const brush *b, int32_t alpha) {
    return b->cutoff <= (float)alpha * b->tint[3];
}

// Dividing comes within a step or two, and the test itself then settles the rounding.
static int32_t least_solid_alpha(const brush *b) {
    float guess = b->cutoff / b->tint[3];
    int32_t alpha = guess <= 0 ? 0 : guess <= CB_TEXEL_ONE ? (int32_t)guess : CB_TEXEL_ONE + 1;
    while (alpha > 0 && is_solid(b, alpha - 1)) {
        alpha--;
    }
    while (alpha <= CB_TEXEL_ONE && !is_solid(b, alpha)) {
        alpha++;
    }
    return alpha;
}

static cutter cutter_for(const cb_pass *pass, const cb_surface *material) {
    cutter c = {.brush = brush_for(pass, material, false)};
    c.by_texel = c.brush.texels && c.brush.filter == CB_FILTER_NEAREST && !c.brush.colored;
    c.least_solid = c.by_texel ? least_solid_alpha(&c.brush) : 0;
    return c;
}

// Fast path for the nearest filter: an integer comparison with each texel's alpha, and no colours.
static void cut_by_texel(tile *t, patch *patches, const cutter *c) {
    const run *r = &t->run;
    interpolate(t, &c->brush);
    const cb_texture *texture = c->brush.texture;
    const int count = r->count;
    const int32_t least_solid = c->least_solid;
    mip_level level = base_level(texture);
#ifdef HAS_PICK
    if (texture->width[0] * texture->height[0] <= CB_TINY_TEXTURE) {
        for (int i = 0; i < count; i++) {
            vi alpha = pick_channel(texture, 3, tiny_index(level, r->u[i], r->v[i]));
            patches[i].lanes &= (uint16_t)~mask_bits(vi_less(alpha, vi_splat(least_solid)));
        }
        return;
    }
#endif
    const uint16_t *alphas = c->brush.texels + (size_t)(texture->width[0] + 3) * 4 + 3;
    for (int i = 0; i < count; i++) {
        int32_t indices[LANES];
        vi_store(indices, texel_index(level, nearest_texel(level, r->u[i], r->v[i])));
        KEEP_IN_MEMORY(indices);
        unsigned clear = 0;
        UNROLLED for (int lane = LANES - 1; lane >= 0; lane--) {
            clear =
                2 * clear + (alphas[(size_t)(uint32_t)indices[lane] * 4] < (unsigned)least_solid);
        }
        patches[i].lanes &= (uint16_t)~clear;
    }
}

static void cut_by_color(tile *t, patch *patches, const brush *b) {
    find_surface_color(t, b);
    for (int i = 0; i < t->run.count; i++) {
        vmask solid = vf_at_most(vf_splat(b->cutoff), t->run.color[i].w * b->tint[3]);
        patches[i].lanes &= (uint16_t)mask_bits(solid);
    }
}

// Takes the holes out of the tile's `uniform` patches.
static void cut_holes(tile *t, const cutter *c) {
    for (size_t first = 0; first < t->uniform_count; first += RUN_PATCHES) {
        start_run(&t->run, t->uniform + first, t->uniform_count - first, false);
        if (c->by_texel) {
            cut_by_texel(t, t->uniform + first, c);
        } else {
            cut_by_color(t, t->uniform + first, &c->brush);
        }
    }
    size_t kept = 0;
    for (size_t i = 0, count = t->uniform_count; i < count; i++) {
        patch next = t->uniform[i];
        t->uniform[kept] = next;
        kept += next.lanes != 0;
    }
    t->uniform_count = kept;
}

INLINE vf depth_of_patch(const tile *t, const contender *who, patch of) {
    return vf_min(column_depth(t, who, of.x) + who->b * y_at(t, of), who->nearest);
}

static void claim_cut_out(tile *t, const cb_face *face, area part, int32_t owner, const cutter *c) {
    list_samples(t, face, part);
    cut_holes(t, c);
    contender who = contender_for(t, face, owner, CLAIM_NOW);
    for (size_t i = 0, count = t->uniform_count; i < count; i++) {
        patch next = t->uniform[i];
        take_samples(t, next.at, mask_of_bits(next.lanes), depth_of_patch(t, &who, next),
                     who.owner);
    }
}

#endif
