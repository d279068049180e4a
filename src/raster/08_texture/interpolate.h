// Perspective-correct interpolation: a face's planes, evaluated at a run's samples.
#ifndef CB_RASTER_INTERPOLATE_H
#define CB_RASTER_INTERPOLATE_H

#include "raster/08_texture/brush.h"

// The face of each lane of a patch. Where one face has them all, its rows are broadcast; where
// several meet, gathered. The arithmetic after that is the same, and so are the bits.
typedef struct patch_faces {
    bool mixed;
    const cb_face *only;
    const void *const *lanes;
} patch_faces;

// For patch i of the run.
INLINE patch_faces faces_of(const run *r, int i, bool mixed) {
    return (patch_faces){mixed, r->patches[i].face, r->lane_faces[i]};
}

typedef enum run_kind { ONE_FACE, A_FACE_A_PATCH, A_FACE_A_LANE } run_kind;

// Idle lanes point at some other face of the tile, and work out values that nobody reads.
INLINE void start_run(tile *t, const patch *patches, size_t left, run_kind kind) {
    run *r = &t->run;
    const int count = left < RUN_PATCHES ? (int)left : RUN_PATCHES;
    const cb_face *const *faces = t->faces;
    int same = kind == ONE_FACE ? count : 0;
    while (kind == A_FACE_A_PATCH && same < count && patches[same].face == patches[0].face) {
        same++;
    }
    for (int i = 0; i < count && kind == A_FACE_A_LANE; i++) {
        const int32_t *owners = t->owner + patches[i].at;
        UNROLLED for (int lane = 0; lane < LANES; lane++) {
            r->lane_faces[i][lane] = faces[(uint32_t)owners[lane] >> SLOT_BITS];
        }
    }
    r->patches = patches;
    r->count = count;
    r->mixed = kind == A_FACE_A_LANE;
    r->one_face = same == count;
}

INLINE vec4 face_row(const patch_faces *faces, size_t offset) {
    if (faces->mixed) {
        return gather_vec4(faces->lanes, offset);
    }
    typedef float any_word __attribute__((may_alias));
    const any_word *row = (const any_word *)((const char *)faces->only + offset);
    return (vec4){vf_splat(row[0]), vf_splat(row[1]), vf_splat(row[2]), vf_splat(row[3])};
}

// The four rows of the face's second cache line.
INLINE mat4 surface_rows(const patch_faces *faces) {
    if (faces->mixed) {
        return gather_mat4(faces->lanes, offsetof(cb_face, u_over_w));
    }
    return (mat4){
        {face_row(faces, offsetof(cb_face, u_over_w)), face_row(faces, offsetof(cb_face, v_over_w)),
         face_row(faces, offsetof(cb_face, q)), face_row(faces, offsetof(cb_face, first_texel))}};
}

// The centres of a face's first and last texel.
typedef struct texel_bounds {
    vf left, top, right, bottom;
} texel_bounds;

INLINE texel_bounds bounds_of_texels(vi first, vi last, const cb_texture *texture) {
    float across = 1 / (float)texture->width[0], down = 1 / (float)texture->height[0];
    return (texel_bounds){
        (vf_from_int(first & 0xffff) + 0.5f) * across, (vf_from_int(first >> 16) + 0.5f) * down,
        (vf_from_int(last & 0xffff) + 0.5f) * across, (vf_from_int(last >> 16) + 0.5f) * down};
}

// Brings a coordinate into 0..1, whatever it was. A mirrored one is its distance from the nearest
// even number.
INLINE vf wrap_coordinate(vf coordinate, cb_tiling wrap) {
    if (wrap == CB_TILING_REPEAT) {
        return vf_max(coordinate - vf_floor(coordinate), vf_splat(0));
    }
    if (wrap == CB_TILING_MIRROR) {
        coordinate = vf_abs(coordinate - 2.0f * vf_floor(coordinate * 0.5f + 0.5f));
    }
    return vf_saturate(coordinate);
}

// `atlas` may be NULL if neither axis is clamped to the face.
INLINE void keep_on_texture(vf *u, vf *v, cb_tiling wrap_u, cb_tiling wrap_v,
                            const texel_bounds *atlas) {
    if (atlas && wrap_u == CB_TILING_FACE) {
        *u = vf_clamp(*u, atlas->left, atlas->right);
    }
    if (atlas && wrap_v == CB_TILING_FACE) {
        *v = vf_clamp(*v, atlas->top, atlas->bottom);
    }
    *u = wrap_coordinate(*u, wrap_u);
    *v = wrap_coordinate(*v, wrap_v);
}

// u = U/Q, so by the quotient rule du/dx = (U.a - u·Q.a)·w. OpenGL takes the longer of the steps
// in x and in y. `across` and `down` are w times the texture's width and height.
INLINE vf footprint_of(vec4 u_plane, vec4 v_plane, vec4 q_plane, vf u, vf v, vf across, vf down) {
    vf du_dx = (u_plane.x - u * q_plane.x) * across, dv_dx = (v_plane.x - v * q_plane.x) * down;
    vf du_dy = (u_plane.y - u * q_plane.y) * across, dv_dy = (v_plane.y - v * q_plane.y) * down;
    return vf_max(du_dx * du_dx + dv_dx * dv_dx, du_dy * du_dy + dv_dy * dv_dy);
}

// A division takes long, and all the rest waits for it. In a loop of their own the divisions
// overlap. With sixteen lanes that gains less than gathering the face's rows twice would cost.
enum { DIVIDE_AHEAD = LANES < 16 };

INLINE void find_w(tile *t, run_kind kind) {
    run *r = &t->run;
    patch_faces faces = faces_of(r, 0, false);
    vec4 q = kind == ONE_FACE ? face_row(&faces, offsetof(cb_face, q)) : (vec4){0};
    for (int i = 0, count = r->count; i < count; i++) {
        faces = faces_of(r, i, kind == A_FACE_A_LANE);
        q = kind == ONE_FACE ? q : face_row(&faces, offsetof(cb_face, q));
        r->u[i] = 1.0f / plane_at(xyz(q), x_at(t, r->patches[i]), y_at(t, r->patches[i]));
    }
}

INLINE void interpolate_patches(tile *t, const brush *b, run_kind kind, bool mipmapped,
                                bool atlas) {
    run *r = &t->run;
    const cb_texture *texture = b->texture;
    const cb_tiling wrap_u = b->wrap[0], wrap_v = b->wrap[1];
    const vf width = vf_splat(texture ? (float)texture->width[0] : 1),
             height = vf_splat(texture ? (float)texture->height[0] : 1);
    if (DIVIDE_AHEAD) {
        find_w(t, kind);
    }
    patch_faces faces = faces_of(r, 0, false);
    mat4 rows = kind == ONE_FACE ? surface_rows(&faces) : (mat4){0};
    const patch *patches = r->patches;
    for (int i = 0, count = r->count; i < count; i++) {
        faces = faces_of(r, i, kind == A_FACE_A_LANE);
        rows = kind == ONE_FACE ? rows : surface_rows(&faces);
        vf x = x_at(t, patches[i]), y = y_at(t, patches[i]);
        vec4 u_plane = rows.row[0], v_plane = rows.row[1], q_plane = rows.row[2];
        vf w = DIVIDE_AHEAD ? r->u[i] : 1.0f / plane_at(xyz(q_plane), x, y);
        vf u = plane_at(xyz(u_plane), x, y) * w, v = plane_at(xyz(v_plane), x, y) * w;
        if (mipmapped) {
            r->footprint[i] = footprint_of(u_plane, v_plane, q_plane, u, v, w * width, w * height);
        }
        texel_bounds bounds = {0};
        if (atlas) {
            bounds = bounds_of_texels(vf_bits(rows.row[3].x), vf_bits(rows.row[3].y), texture);
        }
        keep_on_texture(&u, &v, wrap_u, wrap_v, atlas ? &bounds : NULL);
        r->u[i] = u;
        r->v[i] = v;
        r->diffuse[i] = u_plane.w;
    }
}

INLINE void interpolate_as(tile *t, const brush *b, run_kind kind) {
    bool atlas = b->texture && (b->wrap[0] == CB_TILING_FACE || b->wrap[1] == CB_TILING_FACE);
    if (b->texture && b->filter == CB_FILTER_TRILINEAR) {
        atlas ? interpolate_patches(t, b, kind, true, true)
              : interpolate_patches(t, b, kind, true, false);
    } else {
        atlas ? interpolate_patches(t, b, kind, false, true)
              : interpolate_patches(t, b, kind, false, false);
    }
}

// Fills in the run's u, v, diffuse and, for a trilinear texture, footprint.
static void interpolate(tile *t, const brush *b) {
    if (t->run.mixed) {
        interpolate_as(t, b, A_FACE_A_LANE);
    } else {
        t->run.one_face ? interpolate_as(t, b, ONE_FACE) : interpolate_as(t, b, A_FACE_A_PATCH);
    }
}

// Normalizing takes out the common factor 1/w, so there is nothing to divide by first.
INLINE vec3 normal_over_w(const patch_faces *faces, vf x, vf y) {
    const size_t first = sizeof(cb_face), row = sizeof(float[4]);
    if (faces->mixed) {
        mat4 rows = gather_mat4(faces->lanes, first);
        return (vec3){plane_at(xyz(rows.row[0]), x, y), plane_at(xyz(rows.row[1]), x, y),
                      plane_at(xyz(rows.row[2]), x, y)};
    }
    return (vec3){plane_at(xyz(face_row(faces, first)), x, y),
                  plane_at(xyz(face_row(faces, first + row)), x, y),
                  plane_at(xyz(face_row(faces, first + 2 * row)), x, y)};
}

// Kept within 0..1, which the planes of a face seen edge-on leave just outside it.
INLINE vec4 vertex_color_at(const patch_faces *faces, vf x, vf y) {
    const size_t first = sizeof(cb_face) + offsetof(cb_face_normals, color);
    vf over_w[5];
    UNROLLED for (size_t i = 0; i < 5; i++) {
        over_w[i] = plane_at(xyz(face_row(faces, first + i * sizeof(cb_plane_row))), x, y);
    }
    vf w = 1.0f / over_w[4];
    return (vec4){vf_saturate(over_w[0] * w), vf_saturate(over_w[1] * w),
                  vf_saturate(over_w[2] * w), vf_saturate(over_w[3] * w)};
}

// Where the pass's probe matrix takes the samples.
INLINE vec3 probe_at(const tile *t, const patch_faces *faces, vf x, vf y) {
    vec4 plane = face_row(faces, offsetof(cb_face, depth));
    vf depth = vf_min(plane_at(xyz(plane), x, y), plane.w);
    vec4 p = transform(&t->pass->probe, (vec4){x, y, depth, vf_splat(1)});
    return scale3(xyz(p), 1.0f / p.w);
}

#endif
