// The exact test: whether a caster stops a sample's ray to the light. Everything else about shadows
// only finds out which of these tests can be left out, so every path gives the same answer.
#ifndef CB_RASTER_RAYS_H
#define CB_RASTER_RAYS_H

#include "raster/09_light/casters.h"

// Where rays start, in the light's space.
typedef struct rays {
    vec3 from;
    vf rounding; // more than it can have moved them
} rays;

// From a sample's x, y and ray depth. Returns the homogeneous w, which is positive on this side of
// the horizon.
INLINE vf start_rays(rays *out, const mat4 *probe, vec3 sample) {
    vec4 p = transform_point(probe, sample);
    out->from = scale3(xyz(p), 1.0f / p.w);
    out->rounding = rough_length(out->from) * 0x1p-21f;
    return p.w;
}

// A face's depth, and how far from it the rays start: see lift.h.
typedef struct ray_source {
    vec3 depth;
    vf scale, offset;
} ray_source;

INLINE ray_source ray_source_of(const patch_faces *faces) {
    vec4 how = face_row(faces, offsetof(cb_face, first_texel));
    return (ray_source){xyz(face_row(faces, offsetof(cb_face, depth))), how.z, how.w};
}

INLINE vf ray_depth(const ray_source *source, vf x, vf y) {
    return plane_at(source->depth, x, y) * source->scale + source->offset;
}

// The lanes of patch i whose light matters: they face it, and are not wholly see-through.
INLINE vmask wants_light(const run *r, int i, bool blended) {
    vmask lit = mask_and(mask_of_bits(r->patches[i].lanes), vf_less(vf_splat(0), r->diffuse[i]));
    return blended ? mask_and(lit, vf_less(vf_splat(0), r->color[i].w)) : lit;
}

// The box's sides are `stride` floats apart.
INLINE vmask enters_box(vec3 p, const float *limits, size_t stride) {
    vf sides[CB_SIDES];
    sides_of(sides, p);
    vmask all = vf_at_most(sides[0], vf_splat(limits[0]));
    UNROLLED for (size_t side = 1; side < CB_SIDES; side++) {
        all = mask_and(all, vf_at_most(sides[side], vf_splat(limits[side * stride])));
    }
    return all;
}

INLINE vf edge_at(const cb_caster *caster, int edge, vec3 p) {
    return plane_at(vec3_splat(caster->rows[edge]), p.x, p.y);
}

INLINE vf height_above(const cb_caster *caster, vec3 p) {
    const float(*rows)[4] = caster->rows;
    return (rows[0][3] * p.x + rows[1][3] * p.y) + (rows[2][3] * p.z + rows[3][3]);
}

INLINE vmask is_below(const rays *r, const cb_caster *caster) {
    return vf_less(height_above(caster, r->from), -r->rounding);
}

INLINE vmask is_within(const rays *r, const cb_caster *caster) {
    vf least = vf_min(vf_min(edge_at(caster, 0, r->from), edge_at(caster, 1, r->from)),
                      vf_min(edge_at(caster, 2, r->from), edge_at(caster, 3, r->from)));
    return vf_at_most(vf_splat(0), least);
}

INLINE unsigned solid_lanes(const rays *r, const cb_caster *caster) {
    const vf edges[2] = {edge_at(caster, 0, r->from), edge_at(caster, 1, r->from)};
    return solid_lanes_at(&caster->stencil, edges);
}

// `under` are the rays that start below the caster's plane and within its edges. Rounding can carry
// the edges of a sliver far beyond its tip, so its box has a say too.
INLINE unsigned stopped_among(const rays *r, const cb_caster *caster, unsigned under) {
    unsigned stopped = under & mask_bits(enters_box(r->from, caster->box, 1));
    return caster->stencil.material ? stopped & solid_lanes(r, caster) : stopped;
}

#endif
