// A cut-out's texture decides which samples it has, so it is sampled before the face can own any.
#ifndef CB_RASTER_CUT_OUT_H
#define CB_RASTER_CUT_OUT_H

#include "raster/07_visibility/coverage.h"
#include "raster/08_texture/texel_map.h"
#include "raster/09_light/shade.h"

// A cut-out material, ready for testing samples.
typedef struct cutter {
    brush brush;
    bool by_texel;       // the nearest texel's alpha alone decides
    int32_t least_solid; // of those alphas
    bool tiny;
    uint32_t holes[2]; // of a tiny texture: a bit a texel, from the top bit down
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

INLINE bool is_cut_by_texel(const brush *b) {
    return b->texels && b->filter == CB_FILTER_NEAREST && !b->colored;
}

static cutter cutter_for(const cb_pass *pass, const cb_surface *material) {
    cutter c = {.brush = brush_for(pass, material, false)};
    c.by_texel = is_cut_by_texel(&c.brush);
    c.least_solid = c.by_texel ? least_solid_alpha(&c.brush) : 0;
    // Only these instruction sets can shift each lane by its own amount.
    c.tiny = LANES >= 8 && c.by_texel &&
             material->texture->width[0] * material->texture->height[0] <= CB_TINY_TEXTURE;
    for (int i = 0; c.tiny && i < CB_TINY_TEXTURE; i++) {
        c.holes[i / 32] = c.holes[i / 32] << 1 | (material->texture->planes[3][i] < c.least_solid);
    }
    return c;
}

// Fast path for the nearest filter: an integer comparison with each texel's alpha, and no colours.
static void cut_by_texel(tile *t, patch *patches, const cutter *c) {
    interpolate(t, &c->brush);
    const run *r = &t->run;
    const int count = r->count;
    const mip_level level = inside_border(c->brush.texture);
    int32_t indices[RUN_PATCHES][LANES];
    for (int i = 0; i < count; i++) {
        vi_store(indices[i], texel_index(level, nearest_texel(level, r->u[i], r->v[i])));
    }
    const uint16_t *texels = c->brush.texels;
    const int32_t least_solid = c->least_solid;
    for (int i = 0; i < count; i++) {
        patches[i].lanes &= (uint16_t)~find_holes(texels, indices[i], least_solid);
    }
}

// Fast path for a texture of up to 64 texels: a shift brings each one's bit to the sign.
static void cut_by_bits(tile *t, patch *patches, const cutter *c) {
    interpolate(t, &c->brush);
    const run *r = &t->run;
    const mip_level level = base_level(c->brush.texture);
    const vi first = vi_splat((int32_t)c->holes[0]), second = vi_splat((int32_t)c->holes[1]);
    for (int i = 0, count = r->count; i < count; i++) {
        vi index = tiny_index(level, r->u[i], r->v[i]);
        vi word = vi_select(vi_less(index, vi_splat(32)), first, second);
        patches[i].lanes &= (uint16_t)~vi_sign_bits(word << (index & 31));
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
        start_run(t, t->uniform + first, t->uniform_count - first, ONE_FACE);
        if (c->tiny) {
            cut_by_bits(t, t->uniform + first, c);
        } else if (c->by_texel) {
            cut_by_texel(t, t->uniform + first, c);
        } else {
            cut_by_color(t, t->uniform + first, &c->brush);
        }
    }
    size_t kept = 0;
    for (size_t i = 0, count = t->uniform_count; i < count; i++) {
        bool any = t->uniform[i].lanes != 0;
        memmove(&t->uniform[kept], &t->uniform[i], sizeof(patch));
        kept += any;
    }
    t->uniform_count = kept;
}

INLINE vf depth_of_patch(const tile *t, const contender *who, patch of) {
    return vf_min(plane_at((vec3){who->a, who->b, who->c}, x_at(t, of), y_at(t, of)), who->nearest);
}

INLINE void keep_blocks(footprint *blocks, const cb_block_set *kept) {
    blocks->covered = cb_set_within(blocks->covered, kept);
    blocks->crossed = cb_set_within(blocks->crossed, kept);
}

// Lists the samples that the face may win, except in the blocks that are known to be solid
// throughout. The footprint is left with those.
static void list_solid(tile *t, const cb_face *face, footprint *blocks, const cutter *c) {
    const cb_block_set covered = blocks->covered, crossed = blocks->crossed;
    t->uniform_count = 0;
    texel_grid grid;
    if (!find_grid(&grid, t, face, &c->brush, cb_set_size(cb_set_with(covered, &crossed)))) {
        list_footprint(t, face, blocks);
        cut_holes(t, c);
        keep_blocks(blocks, &(cb_block_set){{0}});
        return;
    }
    sample_set solid;
    find_solid_samples(&solid, t, &c->brush, &grid, c->least_solid);
    const cb_block_set holed = blocks_meeting(&solid, UINT64_MAX),
                       mixed = cb_set_within(blocks_meeting(&solid, 0), &holed);
    keep_blocks(blocks, &mixed);
    list_footprint(t, face, blocks);
    for (patch *p = t->uniform; p < t->uniform + t->uniform_count; p++) {
        p->lanes &= (uint16_t)vector_bits(solid.words, position_of_patch(t, *p));
    }
    blocks->covered = cb_set_without(covered, &holed);
    blocks->crossed = cb_set_without(crossed, &holed);
}

static void claim_cut_out(tile *t, const cb_face *face, area part, int32_t owner, const cutter *c) {
    if (wants_footprint(face, part)) {
        footprint blocks;
        find_footprint(&blocks, t, face, part);
        list_solid(t, face, &blocks, c);
        claim_blocks(t, face, &blocks, owner);
    } else {
        list_box(t, face, part);
        cut_holes(t, c);
    }
    contender who = contender_for(t, face, owner, CLAIM_NOW);
    for (size_t i = 0, count = t->uniform_count; i < count; i++) {
        patch next = t->uniform[i];
        take_samples(t, next.at, mask_of_bits(next.lanes), depth_of_patch(t, &who, next),
                     who.owner);
    }
}

#endif
