// How much of the light reaches each sample: percentage-closer filtering of the shadow map.
#ifndef CB_RASTER_SHADOW_H
#define CB_RASTER_SHADOW_H

#include "raster/08_texture/interpolate.h"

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
        patch_faces faces = faces_of(r, i, mixed);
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

// One row of the probe at a corner of the tile, and a bound on what rounding to floats can add.
typedef struct estimate {
    double value, noise;
} estimate;

static estimate probe_corner(const float row[4], cb_plane depth, double x, double y) {
    double z = depth.a * x + depth.b * y + depth.c;
    double z_size = fabs(depth.a * x) + fabs(depth.b * y) + fabsf(depth.c);
    double size = fabs(row[0] * x) + fabs(row[1] * y) + fabsf(row[2]) * z_size + fabsf(row[3]);
    return (estimate){row[0] * x + row[1] * y + row[2] * z + row[3], size * 0x1p-20};
}

// Fast path for a tile inside one face, such as most of a floor. The map's sides are planes, so if
// all four corners are beyond one of them, no sample is on the map.
static bool is_beyond_shadows(const tile *t, const cb_face *face) {
    const cb_pass *pass = t->pass;
    const double sizes[2] = {pass->shadows.width, pass->shadows.height};
    unsigned beyond = 15; // a bit a side
    for (int corner = 0; corner < 4 && beyond; corner++) {
        double x = t->left - pass->centre_x + (corner & 1) * CB_TILE;
        double y = t->top - pass->centre_y + (corner >> 1) * CB_TILE;
        estimate w = probe_corner(pass->probe.m[3], face->depth, x, y);
        unsigned here = 0;
        for (unsigned axis = 0; axis < 2 && w.value > 2 * w.noise; axis++) {
            estimate p = probe_corner(pass->probe.m[axis], face->depth, x, y);
            here |= (p.value + p.noise < 0 ? 1u : 0) << 2 * axis;
            here |= (p.value - p.noise > sizes[axis] * (w.value + w.noise) ? 2u : 0) << 2 * axis;
        }
        beyond &= here;
    }
    return beyond != 0;
}

static void darken(tile *t) {
    t->run.mixed ? darken_patches(t, true) : darken_patches(t, false);
}

#endif
