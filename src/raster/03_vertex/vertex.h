// The vertex stage, a face a lane: object space to the world, and on to screen space.
#ifndef CB_RASTER_VERTEX_H
#define CB_RASTER_VERTEX_H

#include "raster/01_record/draw_list.h"
#include "raster/05_setup/face.h"
#include "raster/resources/texture.h"
#include "raster/simd/algebra.h"

// What setup needs of a draw's material, in rows of four.
typedef struct style {
    float u_scale, v_scale, depth_bias;
    float winding;        // the sense on the screen that survives culling: 1, -1, or 0 for both
    int32_t texture_size; // width and height in 16 bits each
    uint32_t flags;       // this row lines up with a cb_face's, from `origin` on
    const cb_surface *material;
} style;

// Beyond a face's eight flags: its texture coordinates will be read.
enum { STYLE_MAPPED = 256 };

INLINE uint32_t flags_of(const cb_draw_record *draw, const cb_pass *pass) {
    const cb_surface *material = draw->material;
    cb_alpha alpha = cb_pass_alpha(pass, material);
    bool colored = material->vertex_colors;
    bool smooth = colored || draw->part->smooth || pass->show == CB_VIEW_NORMALS;
    bool atlas = material->wrap[0] == CB_TILING_FACE || material->wrap[1] == CB_TILING_FACE;
    return (smooth ? CB_FACE_SMOOTH : 0u) | (colored ? CB_FACE_COLORED : 0u) |
           (alpha == CB_ALPHA_MASK ? CB_FACE_CUT_OUT : 0u) |
           (alpha == CB_ALPHA_BLEND ? CB_FACE_BLENDED : 0u) | (atlas ? CB_FACE_ATLAS : 0u) |
           (draw->part->smooth ? CB_FACE_CURVED : 0u) |
           (material->texture || pass->show != CB_VIEW_SHADED ? STYLE_MAPPED : 0u);
}

INLINE void set_style(style *out, const cb_draw_record *draw, const cb_pass *pass) {
    const cb_surface *material = draw->material;
    const cb_texture *texture = material->texture;
    out->u_scale = (float)material->uv_scale.x;
    out->v_scale = (float)material->uv_scale.y;
    out->depth_bias = (float)material->depth_bias;
    out->winding = 0;
    out->texture_size = texture ? texture->width[0] | texture->height[0] << 16 : 1 | 1 << 16;
    out->flags = flags_of(draw, pass);
    out->material = material;
}

// Where each lane's face comes from.
typedef struct sources {
    const void *draw[LANES], *style[LANES];
    const void *corner[4][LANES]; // each a cb_vertex
    uint32_t flags;               // those that any of the faces has
    bool any_quad;
} sources;

INLINE void start_sources(sources *from) {
    from->flags = 0;
    from->any_quad = false;
}

INLINE void set_source(sources *from, int lane, const cb_draw_record *draw, const style *look,
                       uint32_t face) {
    const cb_mesh_part *part = draw->part;
    const cb_vertex *first = part->vertices;
    const cb_corner_indices corners = part->indices[face];
    from->flags |= look->flags;
    from->any_quad |= part->has_quads;
    from->draw[lane] = draw;
    from->style[lane] = look;
    UNROLLED for (int i = 0; i < 4; i++) {
        from->corner[i][lane] = first + corners.at[i];
    }
}

INLINE bool is_triangle(const sources *from, int lane) {
    return from->corner[2][lane] == from->corner[3][lane];
}

typedef struct vertices {
    mat4 model;
    vec4 world[4], screen[4];
    vec3 normal[4]; // in object space
    vf u[4], v[4];
    vf u_scale, v_scale, depth_bias, winding;
    vi4 identity; // the second row of the style
} vertices;

// One row of each of LANES consecutive vertices.
INLINE vec4 load_vertex_rows(const cb_vertex *first, size_t offset) {
    const void *lanes[LANES];
    UNROLLED for (size_t i = 0; i < LANES; i++) {
        lanes[i] = first + i;
    }
    return gather_vec4(lanes, offset);
}

INLINE mat4 model_of(const cb_draw_record *draw) {
    return (mat4){{vec4_splat(draw->model[0]), vec4_splat(draw->model[1]),
                   vec4_splat(draw->model[2]), vec4_splat(draw->model[3])}};
}

// Every corner goes through the same operations, whichever face and lane it is in. So neighbours
// agree on the corners they share to the last bit, and no crack can open.
INLINE void transform_corner(vertices *out, const sources *from, int i, bool affine,
                             const cb_pass *pass) {
    vec4 first_row = gather_vec4(from->corner[i], offsetof(cb_vertex, position));
    out->world[i] = transform_point(&out->model, xyz(first_row));
    if (affine) {
        out->world[i].w = vf_splat(1);
    }
    out->screen[i] = transform(&pass->to_screen, out->world[i]);
    out->u[i] = first_row.w;
}

// The lanes are in drawing order, so if the first and the last share a draw, all do.
INLINE void transform_faces(vertices *out, const sources *from, const cb_pass *pass) {
    out->model = from->draw[0] == from->draw[LANES - 1]
                     ? model_of(from->draw[0])
                     : gather_mat4(from->draw, offsetof(cb_draw_record, model));
    // Fast path: with a last row of 0 0 0 1 in every lane, the world's w is 1 exactly.
    const vec4 last = out->model.row[3];
    vi odd = (vf_bits(last.x) | vf_bits(last.y) | vf_bits(last.z)) << 1 |
             (vf_bits(last.w) ^ vf_bits(vf_splat(1)));
    bool affine = mask_bits(vi_equal(odd, vi_splat(0))) == ALL_LANES;
    for (int i = 0; i < (from->any_quad ? 4 : 3); i++) {
        affine ? transform_corner(out, from, i, true, pass)
               : transform_corner(out, from, i, false, pass);
    }
    if (!from->any_quad) {
        out->screen[3] = out->screen[2];
        out->u[3] = out->u[2];
    }
    vec4 look = gather_vec4(from->style, offsetof(style, u_scale));
    out->u_scale = look.x;
    out->v_scale = look.y;
    out->depth_bias = look.z;
    out->winding = look.w;
}

// The rest, which only the faces that will be drawn need. Only an atlas and the affine view read
// the fourth corner's texture coordinates.
INLINE void gather_attributes(vertices *out, const sources *from, const cb_pass *pass) {
    bool fourth = (from->flags & CB_FACE_ATLAS) || pass->show == CB_VIEW_AFFINE;
    out->v[3] = vf_splat(0);
    for (int i = 0; i < (fourth ? 4 : 3); i++) {
        vec4 second_row = gather_vec4(from->corner[i], offsetof(cb_vertex, normal));
        if (from->flags & CB_FACE_SMOOTH) {
            out->normal[i] = xyz(second_row);
        }
        out->u[i] *= out->u_scale;
        out->v[i] = second_row.w * out->v_scale;
    }
    out->identity = gather4(from->style, offsetof(style, texture_size));
}

// A mesh without colours is white.
INLINE vec4 gather_colors(const sources *from, int corner) {
    static const cb_vertex_color white = {{1, 1, 1, 1}};
    const void *lanes[LANES];
    for (int i = 0; i < LANES; i++) {
        const cb_mesh_part *part = ((const cb_draw_record *)from->draw[i])->part;
        const cb_vertex *vertex = from->corner[corner][i];
        lanes[i] = part->colors ? &part->colors[vertex - part->vertices] : &white;
    }
    return gather_vec4(lanes, 0);
}

// A face's three, a step at a time so that the divisions and roots overlap. Dividing by the rough
// length first keeps the square in range.
INLINE void transform_normals(vec3 out[3], const vertices *in) {
    vf scale[3];
    UNROLLED for (int i = 0; i < 3; i++) {
        out[i] = apply_cofactors(&in->model, in->normal[i]);
        scale[i] = 1.0f / vf_max(rough_length(out[i]), vf_splat(FLT_MIN));
    }
    UNROLLED for (int i = 0; i < 3; i++) {
        out[i] = scale3(out[i], scale[i]);
        scale[i] = length3(out[i]);
    }
    UNROLLED for (int i = 0; i < 3; i++) {
        scale[i] = 1.0f / scale[i];
    }
    UNROLLED for (int i = 0; i < 3; i++) {
        out[i] = scale3(out[i], scale[i]);
    }
}

#endif
