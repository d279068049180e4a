// Fast path for a `nearest` texture seen close up, as a skin is in a portrait. Most blocks then lie
// inside one texel. A map of those is made a block a lane, and spares their samples interpolating
// and fetching. Where the texel is a hole, the block is not drawn at all.
#ifndef CB_RASTER_TEXEL_MAP_H
#define CB_RASTER_TEXEL_MAP_H

#include "raster/07_visibility/edges.h"
#include "raster/08_texture/interpolate.h"
#include "raster/08_texture/nearest.h"
#include "raster/08_texture/steps.h"

enum {
    LEAST_MAPPED_BLOCKS = 24,
    MOST_FACES_MAPPED = 64, // a tile with more has small ones
};

// Index 0 is in a texture's border, so no sample lies there.
enum { NO_TEXEL = 0 };

typedef struct texel_map {
    cb_block_set known;             // the blocks that lie inside one texel
    int32_t texels[CB_TILE_BLOCKS]; // its index; the other lanes of those vectors have NO_TEXEL
} texel_map;

// Above this, in texels, less than a third of the blocks would lie inside one.
#define MOST_SPREAD 0.22

INLINE bool can_be_mapped(const tile *t, const brush *b) {
    return b->texels && b->filter == CB_FILTER_NEAREST && !b->colored &&
           t->face_count <= MOST_FACES_MAPPED;
}

// How far a coordinate can be, at any sample of a block, from its value in the middle.
INLINE double spread_of(const tile *t, cb_plane over_w, cb_plane q) {
    steps most = steps_of(t, over_w, q);
    return 0.5 * (CB_BLOCK - 1) * (most.across + most.down) + most.rounding;
}

// Whether a position in texels is farther than `spread` from the nearest whole number.
INLINE vmask is_clear_of_borders(vf position, float spread) {
    return vf_less(vf_abs(position - vf_floor(position) - 0.5f), vf_splat(0.5f - spread));
}

// The texture coordinates in the middles of LANES blocks.
typedef struct middles {
    vf u, v;
    unsigned block; // the first
} middles;

INLINE size_t find_middles(middles *out, const tile *t, const cb_face *face,
                           const cb_block_set *wanted) {
    const mat4 rows = surface_rows(&(patch_faces){.only = face});
    const float middle = 0.5f * (CB_BLOCK - 1);
    const float left = (float)(t->left - t->pass->centre_x) + middle;
    const vf top =
        vf_from_int(vi_lane_numbers() * CB_BLOCK + (t->top - t->pass->centre_y)) + middle;
    size_t count = 0;
    for (unsigned block = 0; block < CB_TILE_BLOCKS; block += LANES) {
        if (cb_set_bits(wanted, block) & ALL_LANES) {
            vf x = vf_splat(left + (float)vector_x(block, 0)), y = top + (float)vector_y(block, 0);
            vf w = 1.0f / plane_at(xyz(rows.row[2]), x, y);
            out[count++] = (middles){plane_at(xyz(rows.row[0]), x, y) * w,
                                     plane_at(xyz(rows.row[1]), x, y) * w, block};
        }
    }
    return count;
}

// Every way of wrapping takes whole texels to whole texels, so the test comes before it. False if
// a map of the wanted blocks would not repay the time.
static bool map_texels(texel_map *map, const tile *t, const cb_face *face, const brush *b,
                       const cb_block_set *wanted) {
    if (cb_set_size(*wanted) < LEAST_MAPPED_BLOCKS) {
        return false;
    }
    const cb_texture *texture = b->texture;
    const float width = (float)texture->width[0], height = (float)texture->height[0];
    const double u_spread = spread_of(t, face->u_over_w, face->q) * width,
                 v_spread = spread_of(t, face->v_over_w, face->q) * height;
    if (!(u_spread < MOST_SPREAD && v_spread < MOST_SPREAD)) {
        return false;
    }
    middles all[CB_TILE_BLOCKS / LANES];
    const size_t count = find_middles(all, t, face, wanted);
    const mip_level level = inside_border(texture);
    const texel_bounds bounds =
        bounds_of_texels(vi_splat(face->first_texel), vi_splat(face->last_texel), texture);
    const cb_tiling wrap_u = b->wrap[0], wrap_v = b->wrap[1];
    map->known = (cb_block_set){{0}};
    for (size_t i = 0; i < count; i++) {
        vf u = all[i].u, v = all[i].v;
        vmask inside = mask_and(is_clear_of_borders(u * width, (float)u_spread),
                                is_clear_of_borders(v * height, (float)v_spread));
        keep_on_texture(&u, &v, wrap_u, wrap_v, &bounds);
        vi texel = texel_index(level, nearest_texel(level, u, v));
        vi_store(map->texels + all[i].block, vi_select(inside, texel, vi_splat(NO_TEXEL)));
        cb_set_add(&map->known, all[i].block, mask_bits(inside));
    }
    map->known = cb_set_within(map->known, wanted);
    return true;
}

// The blocks of a face that lie in one texel, by that texel's alpha.
typedef struct alpha_blocks {
    cb_block_set clear, solid;
} alpha_blocks;

// Both are empty if the face has no map.
static alpha_blocks sort_by_alpha(const tile *t, const cb_face *face, const brush *b,
                                  cb_block_set wanted, int32_t least_solid) {
    alpha_blocks sorted = {{{0}}, {{0}}};
    texel_map map;
    if (!can_be_mapped(t, b) || !map_texels(&map, t, face, b, &wanted)) {
        return sorted;
    }
    for (unsigned block = 0; block < CB_TILE_BLOCKS; block += LANES) {
        unsigned known = cb_set_bits(&map.known, block) & ALL_LANES;
        if (known) {
            unsigned holes = find_holes(b->texels, map.texels + block, least_solid);
            cb_set_add(&sorted.clear, block, known & holes);
            cb_set_add(&sorted.solid, block, known & ~holes);
        }
    }
    return sorted;
}

#endif
