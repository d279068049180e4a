// How much of the light reaches each sample: percentage-closer filtering of the shadow map.
#ifndef CB_RASTER_KERNELS_SHADOW_H
#define CB_RASTER_KERNELS_SHADOW_H

#include "raster/kernels/interpolate.h"

// A quadratic B-spline over three texels, for a sample `offset` from the middle one's centre. The
// weights add up to one, and change smoothly as the sample crosses from texel to texel.
INLINE void spline_weights(vf weights[3], vf offset) {
    weights[0] = 0.5f * (0.5f - offset) * (0.5f - offset);
    weights[2] = 0.5f * (0.5f + offset) * (0.5f + offset);
    weights[1] = 1.0f - weights[0] - weights[2];
}

// Each texel is compared with the depth that the receiving face's own plane has at that texel. A
// face therefore never shadows itself (acne), and needs no bias large enough to part a shadow from
// its foot. The bias that is left covers rounding, and neighbours that meet at a slight angle.
INLINE vf blocked_share(const cb_shadow_map *map, vec3 p, vf slope_x, vf slope_y) {
    vi column = vi_round(p.x), row = vi_round(p.y);
    vf offset_x = p.x - vf_from_int(column), offset_y = p.y - vf_from_int(row);
    vf across[3], down[3], blocked = vf_splat(0);
    spline_weights(across, offset_x);
    spline_weights(down, offset_y);
    vf bias = (vf_abs(slope_x) + vf_abs(slope_y)) * 0.125f + (map->texel_depth * 0.5f + 0x1p-17f);
    vf first = p.z + bias - slope_x * (offset_x + 1.0f) - slope_y * (offset_y + 1.0f);
    int32_t corner[LANES];
    vi_store(corner, (row - 1) * map->width + (column - 1));
    UNROLLED for (int j = 0; j < 3; j++) {
        vi4 texels = gather4_indexed(map->depth + (ptrdiff_t)j * map->width, corner, sizeof(float));
        vf own = first + slope_y * (float)j, in_row = vf_splat(0);
        UNROLLED for (int i = 0; i < 3; i++) {
            vmask hidden = vf_less(own + slope_x * (float)i, vf_of_bits(texels.at[i]));
            in_row += vf_select(hidden, across[i], vf_splat(0));
        }
        blocked += in_row * down[j];
    }
    return blocked;
}

// Beyond the map there is nothing to cast a shadow.
INLINE void darken_patches(tile *t, bool mixed) {
    run *r = &t->run;
    const cb_shadow_map *map = &t->pass->shadows;
    vf one = vf_splat(1), last_x = vf_splat((float)map->width - 3);
    vf last_y = vf_splat((float)map->height - 3);
    for (int i = 0; i < r->count; i++) {
        patch_faces faces;
        find_faces(&faces, t, r->patches[i], mixed);
        vec3 p = probe_at(t, &faces, x_at(t, r->patches[i]), y_at(t, r->patches[i]));
        vmask on_map = mask_and(mask_and(vf_less(one, p.x), vf_less(p.x, last_x)),
                                mask_and(vf_less(one, p.y), vf_less(p.y, last_y)));
        vmask matters = mask_and(on_map, vf_less(vf_splat(0), r->diffuse[i]));
        if (mask_bits(matters) & r->patches[i].lanes) {
            p = (vec3){vf_select(matters, p.x, one), vf_select(matters, p.y, one), p.z};
            vf blocked = blocked_share(map, p, face_row(&faces, offsetof(cb_face, v_over_w)).w,
                                       face_row(&faces, offsetof(cb_face, q)).w);
            r->diffuse[i] *= 1.0f - vf_select(matters, blocked, vf_splat(0));
        }
    }
}

static void darken(tile *t) {
    t->run.mixed ? darken_patches(t, true) : darken_patches(t, false);
}

#endif
