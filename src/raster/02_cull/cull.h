// Culling, a draw a lane: before any corner is transformed, drop the draws outside the view and
// the faces that look away. That is most of a crowd.
#ifndef CB_RASTER_CULL_H
#define CB_RASTER_CULL_H

#include "raster/01_record/draw_list.h"
#include "raster/simd/algebra.h"

typedef struct verdicts {
    unsigned in_view;    // a bit a lane
    float eye[4][LANES]; // in each draw's own space
    float mirror[LANES]; // -1 where the draw's matrix mirrors, otherwise 1
} verdicts;

// A box in screen space: its centre, and the vectors from there to three of its sides.
typedef struct box {
    vec4 centre, axis[3];
} box;

// Whether any of the box lies where sign·coordinate + limit·w ≥ 0. Its farthest corner that way is
// the centre plus the magnitude of each axis.
#define REACHES(of, sign, coordinate, limit)                                             \
    vf_at_most(vf_splat(0),                                                              \
               (sign) * (of).centre.coordinate + (limit) * (of).centre.w +               \
                   vf_abs((sign) * (of).axis[0].coordinate + (limit) * (of).axis[0].w) + \
                   vf_abs((sign) * (of).axis[1].coordinate + (limit) * (of).axis[1].w) + \
                   vf_abs((sign) * (of).axis[2].coordinate + (limit) * (of).axis[2].w))

INLINE vmask in_view(box bounds, const cb_pass *pass) {
    float half_width = (float)pass->centre_x + 2, half_height = (float)pass->centre_y + 2;
    vmask across =
        mask_and(REACHES(bounds, 1.0f, x, half_width), REACHES(bounds, -1.0f, x, half_width));
    vmask down =
        mask_and(REACHES(bounds, 1.0f, y, half_height), REACHES(bounds, -1.0f, y, half_height));
    vmask deep = mask_and(REACHES(bounds, 1.0f, z, 0.0f), REACHES(bounds, -1.0f, z, 2.0f));
    return mask_and(mask_and(across, down), deep);
}

INLINE box bounds_on_screen(const mat4 *model, const void *const *parts, const cb_pass *pass) {
    vec4 centre = gather_vec4(parts, offsetof(cb_mesh_part, centre));
    vec4 reach = gather_vec4(parts, offsetof(cb_mesh_part, reach));
    mat4 axes = transposed(model);
    return (box){transform(&pass->to_screen, transform_point(model, xyz(centre))),
                 {transform(&pass->to_screen, scale4(axes.row[0], reach.x)),
                  transform(&pass->to_screen, scale4(axes.row[1], reach.y)),
                  transform(&pass->to_screen, scale4(axes.row[2], reach.z))}};
}

// Solves model·x = eye by Cramer's rule. A homogeneous point keeps its place when scaled, so only
// the determinant's sign is divided out, and a matrix that flattens is no special case.
INLINE void find_eye(verdicts *out, const mat4 *model, const cb_pass *pass) {
    mat4 columns = transposed(model);
    const vec4 *c = columns.row;
    vec4 eye = vec4_splat(pass->eye), last = cross4(c[0], c[1], c[2]);
    vf mirror = vf_sign(dot4(last, c[3]));
    vf_store(out->eye[0], -mirror * dot4(cross4(c[3], c[1], c[2]), eye));
    vf_store(out->eye[1], -mirror * dot4(cross4(c[3], c[2], c[0]), eye));
    vf_store(out->eye[2], -mirror * dot4(cross4(c[3], c[0], c[1]), eye));
    vf_store(out->eye[3], mirror * dot4(last, eye));
    vf_store(out->mirror, mirror);
}

// `count` is 1 to LANES.
static void judge_draws(verdicts *out, const cb_draw_record *first, size_t count,
                        const cb_pass *pass) {
    const void *draws[LANES], *parts[LANES];
    for (size_t i = 0; i < LANES; i++) {
        const cb_draw_record *draw = first + (i < count ? i : 0);
        draws[i] = draw;
        parts[i] = draw->part;
    }
    mat4 model = gather_mat4(draws, offsetof(cb_draw_record, model));
    vmask seen = in_view(bounds_on_screen(&model, parts, pass), pass);
    out->in_view = mask_bits(seen) & ((1u << count) - 1);
    find_eye(out, &model, pass);
}

// Appends `tag` + the index of each face that has the eye in front of it, and returns how many.
// Faces within a quarter of a degree of edge-on stay in: snapping decides those, for all their
// neighbours alike. An eye of all zeros keeps every face, as does a part with no planes.
INLINE size_t list_front_faces(int32_t *list, int32_t tag, const cb_mesh_part *part, vec4 eye) {
    vf margin = rough_length(xyz(eye)) * (-1.0f / 256);
    size_t count = 0;
    for (int32_t first = 0; first < part->face_count; first += LANES) {
        static const cb_plane_group unknown;
        const cb_plane_group *group =
            part->planes ? &part->planes[(uint32_t)first / CB_PLANE_GROUP] : &unknown;
        uint32_t at = (uint32_t)first % CB_PLANE_GROUP;
        vec4 plane = {vf_load(group->a + at), vf_load(group->b + at), vf_load(group->c + at),
                      vf_load(group->d + at)};
        vi index = vi_lane_numbers() + first;
        vmask exists = vi_less(index, vi_splat(part->face_count));
        vmask front = vf_at_most(margin, dot4(plane, eye));
        count += vi_compress(list + count, mask_and(exists, front), index + tag);
    }
    return count;
}

#endif
