// Setup, a face a lane: the planes from which any sample can work out its depth and attributes.
// They come from the corners before clipping and snapping, so neither moves a texture.
#ifndef CB_RASTER_SETUP_H
#define CB_RASTER_SETUP_H

#include "raster/05_setup/snap.h"
#include "raster/09_light/lift.h"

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

// Its normal has a rough length of 1.
INLINE vec4 plane_through(const vec4 p[3]) {
    vec4 plane = cross4(p[0], sub4(p[2], p[0]), sub4(p[1], p[0]));
    return scale4(plane, 1.0f / rough_length(xyz(plane)));
}

INLINE facing_plane find_plane(const vertices *in, const cb_pass *pass) {
    vec4 plane = plane_through(in->world);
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

// The slot after each face. A flat face gets its plane's normal at every corner.
static void write_normals(cb_face *faces, const vertices *in, const facing_plane *flat,
                          const basis *frame) {
    vmask curved = vi_less(vi_splat(0), in->identity.at[1] & CB_FACE_CURVED);
    vec3 normals[3];
    transform_normals(normals, in);
    vf at[3][3];
    UNROLLED for (int i = 0; i < 3; i++) {
        // The cofactors and the corners' order both flip in a mirror, so `side` alone is right.
        vec3 n = scale3(normals[i], flat->side);
        at[0][i] = vf_select(curved, n.x, flat->plane.x);
        at[1][i] = vf_select(curved, n.y, flat->plane.y);
        at[2][i] = vf_select(curved, n.z, flat->plane.z);
    }
    cb_face_normals *out = (cb_face_normals *)(faces + 1);
    UNROLLED for (int axis = 0; axis < 3; axis++) {
        vec3 plane = attribute_plane(frame, at[axis][0], at[axis][1], at[axis][2]);
        scatter4(&out->axis[axis], 2 * sizeof *faces, words_of(plane, plane.z));
    }
}

static void write_colors(cb_face *faces, const sources *from, const basis *frame) {
    const vec4 at[3] = {gather_colors(from, 0), gather_colors(from, 1), gather_colors(from, 2)};
    const vec3 planes[4] = {attribute_plane(frame, at[0].x, at[1].x, at[2].x),
                            attribute_plane(frame, at[0].y, at[1].y, at[2].y),
                            attribute_plane(frame, at[0].z, at[1].z, at[2].z),
                            attribute_plane(frame, at[0].w, at[1].w, at[2].w)};
    cb_face_normals *out = (cb_face_normals *)(faces + 1);
    for (int c = 0; c < 4; c++) {
        scatter4(&out->color[c], 2 * sizeof *faces, words_of(planes[c], vf_splat(0)));
    }
    scatter4(&out->q, 2 * sizeof *faces, words_of(frame->q, vf_splat(0)));
}

// A vector of faces on its way through setup.
typedef struct face_vector {
    sources from;
    vertices corners;
    outline shape;
} face_vector;

// If any of the faces is smooth, all have room for normals.
INLINE size_t slots_a_face(const face_vector *vector) {
    return vector->from.flags & CB_FACE_SMOOTH ? 2 : 1;
}

INLINE vi4 last_surface_row(const face_vector *vector, vec4 plane, const cb_pass *pass) {
    const vertices *in = &vector->corners;
    vi4 row = vector->from.flags & CB_FACE_ATLAS ? texel_ranges(in) : (vi4){{vi_splat(0)}};
    if (pass->casters) {
        vf scale, offset, bias = vf_min(in->depth_bias, vf_splat(0)) * 0x1p-20f;
        find_ray_depth(&scale, &offset, plane, bias, rough_length(xyz(in->world[0])), pass);
        row.at[2] = vf_bits(scale);
        row.at[3] = vf_bits(offset);
    }
    return row;
}

// The second cache line of each face, and the slot after it: what shading reads. Fast path: where
// nothing reads texture coordinates, their planes are left out.
INLINE void write_surfaces(cb_face *faces, const face_vector *vector, const facing_plane *flat,
                           const cb_pass *pass) {
    const vertices *in = &vector->corners;
    const size_t stride = slots_a_face(vector) * sizeof *faces;
    vf diffuse = vf_max(dot3(xyz(flat->plane), vec3_splat(pass->light)), vf_splat(0));
    basis frame = find_basis(in);
    if (vector->from.flags & STYLE_MAPPED) {
        vec3 u = attribute_plane(&frame, in->u[0], in->u[1], in->u[2]);
        vec3 v = attribute_plane(&frame, in->v[0], in->v[1], in->v[2]);
        if (pass->show == CB_VIEW_WIREFRAME) {
            u = frame.s;
            v = frame.t;
        }
        const vi4 rows[4] = {words_of(u, diffuse), words_of(v, v.z), words_of(frame.q, frame.q.z),
                             last_surface_row(vector, flat->plane, pass)};
        scatter16(&faces->u_over_w, stride, rows);
    } else {
        scatter4(&faces->u_over_w, stride, words_of((vec3){diffuse, diffuse, diffuse}, diffuse));
        if (pass->casters) {
            scatter4(&faces->first_texel, stride, last_surface_row(vector, flat->plane, pass));
        }
    }
    if (vector->from.flags & CB_FACE_SMOOTH) {
        write_normals(faces, in, flat, &frame);
    }
    if (vector->from.flags & CB_FACE_COLORED) {
        write_colors(faces, &vector->from, &frame);
    }
}

// The first: what coverage reads. Returns the lanes whose depth stays finite all over the screen.
// The rest are exactly edge-on, or come from numbers that were not finite, and are not drawn.
INLINE unsigned write_outlines(cb_face *faces, const face_vector *vector, vec4 plane,
                               const cb_pass *pass) {
    vec3 depth = depth_plane(plane, &vector->corners, pass);
    vi4 rows[4] = {[2] = words_of(depth, vector->shape.nearest), [3] = vector->corners.identity};
    rows[3].at[0] = find_edges(&rows[0], &rows[1], &vector->shape, vector->from.any_quad);
    rows[3].at[1] = (rows[3].at[1] & 0xff) | box_from_origin(&vector->shape);
    scatter16(faces, slots_a_face(vector) * sizeof *faces, rows);
    return mask_bits(vf_less(rough_length(depth), vf_splat(1e30f)));
}

// The first half, from the sources: enough to tell which faces are worth setting up.
static void find_corners(face_vector *vector, const cb_pass *pass) {
    bool any_quad = vector->from.any_quad;
    transform_faces(&vector->corners, &vector->from, pass);
    vmask unclipped = divide_and_snap(&vector->shape, &vector->corners, any_quad, pass);
    judge_outline(&vector->shape, mask_bits(unclipped), any_quad, vector->corners.winding, pass);
}

// The second half.
static unsigned set_up_faces(cb_face *faces, face_vector *vector, const cb_pass *pass) {
    gather_attributes(&vector->corners, &vector->from, pass);
    facing_plane flat = find_plane(&vector->corners, pass);
    unsigned drawn = write_outlines(faces, vector, flat.plane, pass);
    write_surfaces(faces, vector, &flat, pass);
    for (int lane = 0; pass->show == CB_VIEW_WIREFRAME && lane < LANES; lane++) {
        cb_face *face = faces + (size_t)lane * slots_a_face(vector);
        face->flags |= is_triangle(&vector->from, lane) ? CB_FACE_TRIANGLE : 0;
    }
    return drawn;
}

#endif
