// Setup, a face a lane: the planes from which any sample can work out its depth and attributes.
// They come from the corners before clipping and snapping, so neither moves a texture.
#ifndef CB_RASTER_SETUP_H
#define CB_RASTER_SETUP_H

#include "raster/05_setup/snap.h"

// The face is the points o + s·(corner 1 - o) + t·(corner 2 - o). On the screen that is
//     w·(x, y, 1) = M·(s, t, 1),  where M's columns are the x, y and w of the two sides and of o.
// So (s/w, t/w, 1/w) = M⁻¹·(x, y, 1): the rows of the inverse are three planes, and any attribute
// over w is a sum of them. This holds even when a corner is behind the eye.
typedef struct basis {
    vec3 s, t, q;
} basis;

INLINE vec3 xyw(vec4 v) {
    return (vec3){v.x, v.y, v.w};
}

INLINE basis find_basis(const vertices *in) {
    vec3 origin = xyw(in->screen[0]);
    vec3 side_s = xyw(sub4(in->screen[1], in->screen[0]));
    vec3 side_t = xyw(sub4(in->screen[2], in->screen[0]));
    vec3 q = cross3(side_s, side_t);
    vf inverse_determinant = 1.0f / dot3(q, origin);
    return (basis){scale3(cross3(side_t, origin), inverse_determinant),
                   scale3(cross3(origin, side_s), inverse_determinant),
                   scale3(q, inverse_determinant)};
}

// The plane of an attribute over w, from its values at the first three corners.
INLINE vec3 attribute_plane(const basis *of, vf first, vf second, vf third) {
    return add3(add3(scale3(of->s, second - first), scale3(of->t, third - first)),
                scale3(of->q, first));
}

// The face's plane in the world, with a unit normal on the side of the eye.
typedef struct facing_plane {
    vec4 plane;
    vf side; // 1 if the eye sees the corners run counter-clockwise
} facing_plane;

INLINE facing_plane find_plane(const vertices *in, const cb_pass *pass) {
    const vec4 *p = in->world;
    vec4 plane = cross4(p[0], sub4(p[2], p[0]), sub4(p[1], p[0]));
    plane = scale4(plane, 1.0f / rough_length(xyz(plane)));
    vf side = vf_sign(dot4(plane, vec4_splat(pass->eye)));
    return (facing_plane){scale4(plane, side / vf_sqrt(dot3(xyz(plane), xyz(plane)))), side};
}

// Depth comes from the world's plane and not from the corners, so faces in one plane get the same
// depths to within a few roundings, whatever their shapes. A step of bias lifts the plane by 2^-20
// of its distance, and its depth by 2^-20 as well: one or the other outweighs those roundings.
INLINE vec3 depth_plane(vec4 plane, const vertices *in, const cb_pass *pass) {
    vf lift = in->depth_bias * 0x1p-20f;
    plane.w = plane.w - lift * rough_length(xyz(in->world[0]));
    vec4 on_screen = transform_plane(plane, &pass->from_screen);
    return scale3(xyw(on_screen), (-1.0f - lift) / on_screen.z);
}

// Faces that are nearly edge-on to the light get almost none of it, so a cap on the slope is safe.
INLINE vec3 shadow_slopes(vec4 plane, const cb_shadow_map *map) {
    if (!map->depth) {
        return (vec3){vf_splat(0), vf_splat(0), vf_splat(0)};
    }
    vec4 on_map = transform_plane(plane, &map->from_map);
    vf limit = vf_splat(map->texel_depth * 4096), scale = -1.0f / on_map.z;
    return (vec3){vf_clamp(on_map.x * scale, -limit, limit),
                  vf_clamp(on_map.y * scale, -limit, limit), vf_splat(0)};
}

// The first and last texel that the corners' coordinates enclose. The 1/64 forgives rounding.
INLINE void texel_range(const vf at[4], vf size, vi *first, vi *last) {
    vf low = vf_min(vf_min(at[0], at[1]), vf_min(at[2], at[3])) * size + 1.0f / 64;
    vf high = vf_max(vf_max(at[0], at[1]), vf_max(at[2], at[3])) * size - 1.0f / 64;
    *first = vi_truncate(vf_clamp(low, vf_splat(0), size - 1.0f));
    *last = vi_max(vi_truncate(vf_clamp(high, vf_splat(0), size - 1.0f)), *first);
}

INLINE vi4 texel_ranges(const vertices *in) {
    vi size = in->identity.at[0], left, right, top, bottom;
    texel_range(in->u, vf_from_int(size & 0xffff), &left, &right);
    texel_range(in->v, vf_from_int(size >> 16), &top, &bottom);
    return (vi4){{vi_pair(left, top), vi_pair(right, bottom)}};
}

// `normals` is NULL in the lanes of flat faces, which get their plane's normal at every corner.
static void write_normals(cb_face_normals *out, const vertices *in, const void *const *normals,
                          const cb_pass *pass) {
    static const cb_corner_normals none;
    const void *lanes[LANES];
    unsigned given = 0;
    for (int i = 0; i < LANES; i++) {
        lanes[i] = normals[i] ? normals[i] : &none;
        given |= (unsigned)(normals[i] != NULL) << i;
    }
    vi4 x = gather4(lanes, offsetof(cb_corner_normals, x));
    vi4 y = gather4(lanes, offsetof(cb_corner_normals, y));
    vi4 z = gather4(lanes, offsetof(cb_corner_normals, z));
    facing_plane flat = find_plane(in, pass);
    vmask smooth = mask_of_bits(given);
    vf at[3][3];
    for (int i = 0; i < 3; i++) {
        // The cofactors and the corners' order both flip in a mirror, so `side` alone is right.
        vec3 n = {vf_of_bits(x.at[i]), vf_of_bits(y.at[i]), vf_of_bits(z.at[i])};
        n = scale3(transform_normal(&in->model, n), flat.side);
        at[0][i] = vf_select(smooth, n.x, flat.plane.x);
        at[1][i] = vf_select(smooth, n.y, flat.plane.y);
        at[2][i] = vf_select(smooth, n.z, flat.plane.z);
    }
    basis frame = find_basis(in);
    for (int axis = 0; axis < 3; axis++) {
        vec3 plane = attribute_plane(&frame, at[axis][0], at[axis][1], at[axis][2]);
        scatter4(&out->axis[axis], sizeof *out, words_of(plane, vf_splat(0)));
    }
}

// From the colours at the first three corners.
static void write_colors(cb_face_normals *out, const vertices *in, const vec4 at[3]) {
    basis frame = find_basis(in);
    const vec3 planes[4] = {attribute_plane(&frame, at[0].x, at[1].x, at[2].x),
                            attribute_plane(&frame, at[0].y, at[1].y, at[2].y),
                            attribute_plane(&frame, at[0].z, at[1].z, at[2].z),
                            attribute_plane(&frame, at[0].w, at[1].w, at[2].w)};
    for (int c = 0; c < 4; c++) {
        scatter4(&out->color[c], sizeof *out, words_of(planes[c], vf_splat(0)));
    }
    scatter4(&out->q, sizeof *out, words_of(frame.q, vf_splat(0)));
}

// The second cache line of each face: what shading reads.
INLINE void write_surfaces(cb_face *faces, const vertices *in, vec4 plane, bool any_atlas,
                           const cb_pass *pass) {
    vec3 slopes = shadow_slopes(plane, &pass->shadows);
    vf diffuse = vf_max(dot3(xyz(plane), vec3_splat(pass->light)), vf_splat(0));
    basis frame = find_basis(in);
    vec3 u = attribute_plane(&frame, in->u[0], in->u[1], in->u[2]);
    vec3 v = attribute_plane(&frame, in->v[0], in->v[1], in->v[2]);
    if (pass->show == CB_VIEW_WIREFRAME) {
        u = frame.s;
        v = frame.t;
    }
    vi4 rows[4] = {words_of(u, diffuse), words_of(v, slopes.x), words_of(frame.q, slopes.y),
                   any_atlas ? texel_ranges(in) : (vi4){{vi_splat(0)}}};
    scatter16((char *)faces + offsetof(cb_face, u_over_w), sizeof *faces, rows);
}

// The first: what coverage reads. Returns the lanes whose depth stays finite all over the screen.
// The rest are exactly edge-on, or come from numbers that were not finite, and are not drawn.
INLINE unsigned write_outlines(cb_face *faces, const vertices *in, const outline *shape, vec4 plane,
                               const cb_pass *pass) {
    vec3 depth = depth_plane(plane, in, pass);
    vi4 rows[4] = {[2] = words_of(depth, shape->nearest), [3] = in->identity};
    rows[3].at[0] = find_edges(&rows[0], &rows[1], shape);
    scatter16(faces, sizeof *faces, rows);
    return mask_bits(vf_less(rough_length(depth), vf_splat(1e30f)));
}

#endif
