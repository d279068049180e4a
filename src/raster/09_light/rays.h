// The exact test: whether a caster stops a sample's ray to the light. Everything else about shadows
// only finds out which of these tests can be left out, so every path gives the same answer.
#ifndef CB_RASTER_RAYS_H
#define CB_RASTER_RAYS_H

#include "raster/09_light/casters.h"

// Where rays start, in the light's space. One that is settled starts at an infinite z, and so is in
// no box.
typedef struct rays {
    vec3 from;
    vf rounding; // more than it can have moved them
} rays;

// Returns the homogeneous w, which is positive on this side of the horizon.
INLINE vf start_rays(rays *out, const cb_pass *pass, vf x, vf y, vf depth) {
    vec4 p = transform(&pass->probe, (vec4){x, y, depth, vf_splat(1)});
    out->from = scale3(xyz(p), 1.0f / p.w);
    out->rounding = rough_length(out->from) * 0x1p-21f;
    return p.w;
}

INLINE vf ray_depth(const patch_faces *faces, vf x, vf y) {
    vec4 how = face_row(faces, offsetof(cb_face, first_texel));
    return plane_at(xyz(face_row(faces, offsetof(cb_face, depth))), x, y) * how.z + how.w;
}

INLINE vmask is_open(const rays *r) {
    return vf_less(r->from.z, vf_splat(INFINITY));
}

INLINE void settle(rays *r, vmask which) {
    r->from.z = vf_select(which, vf_splat(INFINITY), r->from.z);
}

// The lanes of patch i whose light matters: they face it, and are not wholly see-through.
INLINE vmask wants_light(const run *r, int i, bool blended) {
    vmask lit = mask_and(mask_of_bits(r->patches[i].lanes), vf_less(vf_splat(0), r->diffuse[i]));
    return blended ? mask_and(lit, vf_less(vf_splat(0), r->color[i].w)) : lit;
}

INLINE void aim_rays(rays *out, const cb_pass *pass, vec3 sample, vmask wanted) {
    start_rays(out, pass, sample.x, sample.y, sample.z);
    wanted = mask_and(wanted, vf_less(out->rounding, vf_splat(INFINITY)));
    out->from.z = vf_select(wanted, out->from.z, vf_splat(INFINITY));
}

// The x and y of patch i, and the depth at which its rays start.
INLINE vec3 samples_of(const tile *t, int i, bool mixed) {
    patch_faces faces = faces_of(&t->run, i, mixed);
    vf x = x_at(t, t->run.patches[i]), y = y_at(t, t->run.patches[i]);
    return (vec3){x, y, ray_depth(&faces, x, y)};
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

// `under` are the rays that start below the caster's plane and within its edges. Rounding can carry
// the edges of a sliver far beyond its tip, so its box has a say too.
INLINE void stop_rays(rays *r, const cb_caster *caster, vmask under) {
    vmask stopped = mask_and(under, enters_box(r->from, caster->box, 1));
    if (caster->stencil.material && mask_bits(stopped)) {
        const vf edges[2] = {edge_at(caster, 0, r->from), edge_at(caster, 1, r->from)};
        stopped = mask_and(stopped, is_solid_at(&caster->stencil, edges));
    }
    settle(r, stopped);
}

#endif
