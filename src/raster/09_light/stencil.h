// Where a cut-out or blended face stops the light: wherever its alpha reaches the cutoff. The light
// has no pixels to choose a mipmap level by, so it reads the texture at full size.
#ifndef CB_RASTER_STENCIL_H
#define CB_RASTER_STENCIL_H

#include "raster/05_setup/setup.h"
#include "raster/08_texture/interpolate.h"
#include "raster/08_texture/sample.h"
#include "raster/09_light/caster_store.h"

// Over the area, each edge function is the weight of the corner opposite.
INLINE void spread_over_face(float out[3], const float at[3], float inverse_area) {
    out[0] = at[1];
    out[1] = (at[2] - at[1]) * inverse_area;
    out[2] = (at[0] - at[1]) * inverse_area;
}

// The centres of the first and the last texel between the corners, as in texel_range.
static void find_own_texels(cb_stencil *out, int axis, const float at[4], int32_t texels) {
    const vf corners[4] = {vf_splat(at[0]), vf_splat(at[1]), vf_splat(at[2]), vf_splat(at[3])};
    vi first, last;
    texel_range(corners, vf_splat((float)texels), &first, &last);
    out->least_uv[axis] = ((float)vi_first_lane(first) + 0.5f) / (float)texels;
    out->most_uv[axis] = ((float)vi_first_lane(last) + 0.5f) / (float)texels;
}

// For a face whose own alpha is the same all over.
INLINE bool is_solid_byte(const cb_stencil *stencil, int alpha) {
    return cb_alpha_cutoff(stencil->material) <= stencil->alpha[0] * ((float)alpha * (1.0f / 255));
}

// The least solid alpha is found by halving, which the cutoff of an overlay, 1, does not need.
static void set_up_atlas(cb_stencil *out, const cb_texture *texture) {
    int least = 256;
    for (int step = is_solid_byte(out, 254) ? 256 : 1; step > 0; step /= 2) {
        least -= least >= step && is_solid_byte(out, least - step) ? step : 0;
    }
    out->texels = texture->straight.at + (size_t)(texture->width[0] + 3) * 4;
    out->size[0] = (float)texture->width[0];
    out->size[1] = (float)texture->height[0];
    out->row_step = (texture->width[0] + 2) << 16 | 1;
    out->least_solid = (least * CB_TEXEL_ONE + 127) / 255;
}

static void set_up_stencil(cb_stencil *out, const cb_draw_record *draw, cb_corner_indices corners,
                           float face_area) {
    const cb_surface *material = draw->material;
    out->material = cb_casts_holes(material) ? material : NULL;
    if (!out->material) {
        return;
    }
    const cb_vertex_color *colors = material->vertex_colors ? draw->part->colors : NULL;
    float uv[2][4], alpha[4];
    for (int i = 0; i < 4; i++) {
        const cb_vertex *vertex = &draw->part->vertices[corners.at[i]];
        uv[0][i] = vertex->u * (float)material->uv_scale.x;
        uv[1][i] = vertex->v * (float)material->uv_scale.y;
        alpha[i] = material->color[3] * (colors ? colors[corners.at[i]].rgba[3] : 1);
    }
    spread_over_face(out->alpha, alpha, 1 / face_area);
    const cb_texture *texture = material->texture;
    for (int axis = 0; axis < 2 && texture; axis++) {
        spread_over_face(out->uv[axis], uv[axis], 1 / face_area);
        if (material->wrap[axis] == CB_TILING_FACE) {
            find_own_texels(out, axis, uv[axis], axis ? texture->height[0] : texture->width[0]);
        }
    }
    out->texels = NULL;
    if (!material->vertex_colors && material->filter == CB_FILTER_NEAREST && face_area > FLT_MIN &&
        material->wrap[0] == CB_TILING_FACE && material->wrap[1] == CB_TILING_FACE &&
        texture->straight.at) {
        set_up_atlas(out, texture);
    }
}

INLINE vf attribute_at(const float attribute[3], const vf edges[2]) {
    return attribute[0] + attribute[1] * edges[0] + attribute[2] * edges[1];
}

INLINE vf wrap_on_stencil(const cb_stencil *stencil, int axis, vf at) {
    cb_tiling wrap = stencil->material->wrap[axis];
    return wrap == CB_TILING_FACE
               ? vf_clamp(at, vf_splat(stencil->least_uv[axis]), vf_splat(stencil->most_uv[axis]))
               : wrap_coordinate(at, wrap);
}

INLINE vf nearest_alpha(const cb_texture *texture, vf u, vf v) {
    mip_level level = base_level(texture);
    int32_t words[LANES];
    vi_store(words, vi_dot16(nearest_texel(level, u, v), level.width << 16 | 1));
    UNROLLED for (int lane = 0; lane < LANES; lane++) {
        words[lane] = texture->image.pixels[words[lane]].a;
    }
    return vf_from_int(vi_load(words)) * (1.0f / 255);
}

static vf bilinear_alpha(const cb_surface *material, vf u, vf v) {
    const cb_texture *texture = material->texture;
    const bool repeat[2] = {material->wrap[0] == CB_TILING_REPEAT,
                            material->wrap[1] == CB_TILING_REPEAT};
    mip_level level = base_level(texture);
    taps at;
    find_window(&at, level, find_taps(&at, level, u, v, vi_splat(WEIGHT_ONE), repeat));
    vi4 sums = weigh_taps(texture->weighted.at, (size_t)(texture->width[0] + 2) * 4, &at);
    return vf_from_int(sums.at[3]) * (1.0f / ((float)CB_TEXEL_ONE * WEIGHT_ONE));
}

static vmask is_solid_at(const cb_stencil *stencil, const vf edges[2]) {
    const cb_surface *material = stencil->material;
    vf alpha = attribute_at(stencil->alpha, edges);
    if (material->texture && material->texture->has_alpha) {
        vf u = wrap_on_stencil(stencil, 0, attribute_at(stencil->uv[0], edges));
        vf v = wrap_on_stencil(stencil, 1, attribute_at(stencil->uv[1], edges));
        alpha *= material->filter == CB_FILTER_NEAREST ? nearest_alpha(material->texture, u, v)
                                                       : bilinear_alpha(material, u, v);
    }
    return vf_at_most(vf_splat(cb_alpha_cutoff(material)), alpha);
}

INLINE vi texel_on_face(const cb_stencil *stencil, int axis, const vf edges[2]) {
    vf at = vf_clamp(attribute_at(stencil->uv[axis], edges), vf_splat(stencil->least_uv[axis]),
                     vf_splat(stencil->most_uv[axis]));
    return vi_truncate(at * stencil->size[axis]);
}

// Fast path for a face of an atlas, such as a skin's overlay: no choices, and one integer
// comparison.
INLINE unsigned solid_lanes_at(const cb_stencil *stencil, const vf edges[2]) {
    if (!stencil->texels) {
        return mask_bits(is_solid_at(stencil, edges));
    }
    vi texel = texel_on_face(stencil, 0, edges) | texel_on_face(stencil, 1, edges) << 16;
    int32_t indices[LANES];
    vi_store(indices, vi_dot16(texel, vi_splat(stencil->row_step)));
    return find_holes(stencil->texels, indices, stencil->least_solid) ^ ALL_LANES;
}

// ---- Many rays at once ----

typedef enum coverage { NONE_STOPPED, SOME_STOPPED, ALL_STOPPED } coverage;

// The texels along one axis that coordinates from `least` to `most` can read. False if they wrap.
INLINE bool texels_between(cb_range *out, const cb_stencil *stencil, int axis, float least,
                           float most) {
    const cb_texture *texture = stencil->material->texture;
    cb_tiling wrap = stencil->material->wrap[axis];
    int32_t size = axis ? texture->height[0] : texture->width[0];
    int32_t ends[2];
    for (int i = 0; i < 2; i++) {
        vf at = wrap_on_stencil(stencil, axis, vf_splat(i ? most : least));
        ends[i] = vi_first_lane(vi_min(vi_truncate(at * (float)size), vi_splat(size - 1)));
    }
    *out = (cb_range){ends[0], ends[1]};
    return wrap == CB_TILING_CLAMP || wrap == CB_TILING_FACE || (least >= 0 && most < 1);
}

// The texels that some rays can meet.
typedef struct texel_box {
    cb_range x, y;
} texel_box;

enum { MOST_TEXELS_MET = 8 }; // along one axis

// False if there are too many.
static bool find_texel_box(texel_box *out, const cb_stencil *stencil, const float least[2],
                           const float most[2]) {
    return texels_between(&out->x, stencil, 0, least[0], most[0]) &&
           texels_between(&out->y, stencil, 1, least[1], most[1]) &&
           out->x.last - out->x.first < MOST_TEXELS_MET &&
           out->y.last - out->y.first < MOST_TEXELS_MET;
}

INLINE bool is_solid_texel(const cb_stencil *stencil, int32_t x, int32_t y) {
    const cb_image *image = &stencil->material->texture->image;
    return is_solid_byte(stencil, image->pixels[y * image->width + x].a);
}

// Fast path for the nearest filter: texels that are all holes or all solid, as under most of a
// skin's overlay.
static coverage judge_texels(const cb_stencil *stencil, texel_box met) {
    bool any = false, all = true;
    for (int32_t y = met.y.first; y <= met.y.last; y++) {
        for (int32_t x = met.x.first; x <= met.x.last; x++) {
            bool solid = is_solid_texel(stencil, x, y);
            any |= solid;
            all &= solid;
        }
    }
    return !any ? NONE_STOPPED : all ? ALL_STOPPED : SOME_STOPPED;
}

#endif
