// The vertex stage, a face a lane: object space to the world, and on to screen space.
#ifndef CB_RASTER_VERTEX_H
#define CB_RASTER_VERTEX_H

#include "raster/02_cull/cull.h"

// What setup needs of a draw's material, in rows of four.
typedef struct style {
    float u_scale, v_scale, depth_bias;
    float winding;        // the sense on the screen that survives culling: 1, -1, or 0 for both
    int32_t texture_size; // width and height in 16 bits each
    uint32_t flags;       // this row lines up with a cb_face's, from `origin` on
    const cb_surface *material;
} style;

// Where each lane's face comes from.
typedef struct sources {
    const void *draw[LANES], *style[LANES], *corners[LANES];
    uint32_t face[LANES];       // within its part
    cb_corners gathered[LANES]; // for parts that have only vertices
} sources;

typedef struct vertices {
    mat4 model;
    vec4 world[4], screen[4];
    vf u[4], v[4];
    vf depth_bias, winding;
    vi4 identity; // the second row of the style
} vertices;

// Every corner goes through the same operations, whichever face and lane it is in. So neighbours
// agree on the corners they share to the last bit, and no crack can open.
INLINE void transform_faces(vertices *out, const sources *from, const cb_pass *pass) {
    out->model = gather_mat4(from->draw, offsetof(cb_draw_record, model));
    vi4 rows[4];
    gather16(rows, from->corners, offsetof(cb_corners, x));
    vi4 x = rows[0], y = rows[1], z = rows[2], u = rows[3];
    UNROLLED for (int i = 0; i < 4; i++) {
        vec3 corner = {vf_of_bits(x.at[i]), vf_of_bits(y.at[i]), vf_of_bits(z.at[i])};
        out->world[i] = transform_point(&out->model, corner);
        out->screen[i] = transform(&pass->to_screen, out->world[i]);
    }
    vec4 look = gather_vec4(from->style, offsetof(style, u_scale));

    vi4 v = gather4(from->corners, offsetof(cb_corners, v));
    UNROLLED for (int i = 0; i < 4; i++) {
        out->u[i] = vf_of_bits(u.at[i]) * look.x;
        out->v[i] = vf_of_bits(v.at[i]) * look.y;
    }
    out->depth_bias = look.z;
    out->winding = look.w;
    out->identity = gather4(from->style, offsetof(style, texture_size));
}

INLINE vec3 transform_normal(const mat4 *model, vec3 normal) {
    vec3 moved = apply_cofactors(model, normal);
    return normalize3(scale3(moved, 1.0f / vf_max(rough_length(moved), vf_splat(FLT_MIN))));
}

#endif
