// Perspective-correct interpolation: a face's planes, evaluated at a run's samples.
#ifndef CB_RASTER_INTERPOLATE_H
#define CB_RASTER_INTERPOLATE_H

#include "raster/08_texture/brush.h"

#include <math.h>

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

// Idle lanes point at some other face of the tile, and work out values that nobody reads.
INLINE void start_run(tile *t, const patch *patches, size_t left, bool mixed) {
    run *r = &t->run;
    const int count = left < RUN_PATCHES ? (int)left : RUN_PATCHES;
    const cb_face *const *faces = t->faces;
    int same = 0;
    for (int i = 0; i < count && !mixed; i++) {
        same += patches[i].face == patches[0].face;
    }
    for (int i = 0; i < count && mixed; i++) {
        const int32_t *owners = t->owner + patches[i].at;
        UNROLLED for (int lane = 0; lane < LANES; lane++) {
            r->lane_faces[i][lane] = faces[(uint32_t)owners[lane] >> SLOT_BITS];
        }
    }
    r->patches = patches;
    r->count = count;
    r->mixed = mixed;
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

// Keeps a coordinate between the centres of the face's first and last texel.
INLINE vf clamp_to_texels(vf coordinate, vi first, vi last, int32_t size) {
    float texel = 1 / (float)size;
    return vf_clamp(coordinate, (vf_from_int(first) + 0.5f) * texel,
                    (vf_from_int(last) + 0.5f) * texel);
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

typedef enum run_kind { ONE_FACE, A_FACE_A_PATCH, A_FACE_A_LANE } run_kind;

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
        vi first = vf_bits(rows.row[3].x), last = vf_bits(rows.row[3].y);
        if (atlas && wrap_u == CB_TILING_FACE) {
            u = clamp_to_texels(u, first & 0xffff, last & 0xffff, texture->width[0]);
        }
        if (atlas && wrap_v == CB_TILING_FACE) {
            v = clamp_to_texels(v, first >> 16, last >> 16, texture->height[0]);
        }
        r->u[i] = wrap_coordinate(u, wrap_u);
        r->v[i] = wrap_coordinate(v, wrap_v);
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

// Whether no sample of the tile can have a footprint above 1. Written over 1/Q², each derivative is
// linear on the screen, so it and Q are at their extremes in the corners. `noise` bounds what
// rounding can add in footprint_of.
static bool is_magnified(const tile *t, const cb_face *face, const cb_texture *texture) {
    const cb_plane *planes[2] = {&face->u_over_w, &face->v_over_w}, q = face->q;
    double least_q = INFINITY, across[2] = {0}, down[2] = {0};
    for (int corner = 0; corner < 4; corner++) {
        double x = t->left - t->pass->centre_x + (corner & 1) * CB_TILE;
        double y = t->top - t->pass->centre_y + (corner >> 1) * CB_TILE;
        double q_here = q.a * x + q.b * y + q.c,
               q_size = fabs(q.a * x) + fabs(q.b * y) + fabsf(q.c);
        least_q = q_here > q_size / 256 ? (q_here < least_q ? q_here : least_q) : 0;
        for (int i = 0; i < 2 && least_q > 0; i++) {
            cb_plane p = *planes[i];
            double here = p.a * x + p.b * y + p.c;
            double noise =
                (fabs(p.a * x) + fabs(p.b * y) + fabsf(p.c)) * 0x1p-12 * (fabsf(q.a) + fabsf(q.b));
            double step_x = fabs(p.a * q_here - here * q.a) + noise,
                   step_y = fabs(p.b * q_here - here * q.b) + noise;
            across[i] = step_x <= across[i] ? across[i] : step_x;
            down[i] = step_y <= down[i] ? down[i] : step_y;
        }
    }
    if (!(least_q > 0)) {
        return false;
    }
    double width = texture->width[0] / (least_q * least_q),
           height = texture->height[0] / (least_q * least_q);
    return across[0] * width * across[0] * width + across[1] * height * across[1] * height < 0.95 &&
           down[0] * width * down[0] * width + down[1] * height * down[1] * height < 0.95;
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
