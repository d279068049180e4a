// A bundle is some vectors of neighbouring rays, which go down the tree together. A patch of a
// small face is mostly idle lanes, so the samples are packed into full vectors first.
#ifndef CB_RASTER_BUNDLE_H
#define CB_RASTER_BUNDLE_H

#include "raster/09_light/rays.h"
#include "raster/frame/spots.h"

enum { BUNDLE_VECTORS = LANES < 8 ? 32 : 16, BUNDLE_RAYS = BUNDLE_VECTORS * LANES };

typedef struct bundle {
    rays vectors[BUNDLE_VECTORS];
    int32_t labels[BUNDLE_RAYS];
    unsigned used[BUNDLE_VECTORS], dark[BUNDLE_VECTORS]; // lanes; the unused repeat a used one

    // A vector a column: the least of each side over its rays, and a plane that they all start
    // above.
    float vector_least[CB_SIDES][BUNDLE_VECTORS];
    float normal[3][BUNDLE_VECTORS], ground[BUNDLE_VECTORS];

    float least[CB_SIDES];
    int count;
    const tile *t;
    uint64_t *answers;
} bundle;

INLINE void start_bundle(bundle *b, const tile *t, uint64_t *answers) {
    b->count = 0;
    b->t = t;
    b->answers = answers;
    memset(b->normal, 0, sizeof b->normal);
}

INLINE unsigned all_vectors(const bundle *b) {
    return (unsigned)((1ull << b->count) - 1);
}

// `plane` is that of a face's depth.
INLINE void set_vector(bundle *b, int i, vi labels, vec3 samples, cb_plane plane) {
    b->vectors[i].from = samples; // until the bundle is aimed
    b->dark[i] = 0;
    vi_store(b->labels + (size_t)i * LANES, labels);
    b->used[i] = ALL_LANES;
    b->normal[0][i] = plane.a;
    b->normal[1][i] = plane.b;
    b->normal[2][i] = plane.c;
}

// From planes of depth to normals in the light's space, on the light's side.
INLINE vec3 find_normals(bundle *b, int first) {
    const cb_pass *pass = b->t->pass;
    vec4 on_screen = {vf_load(b->normal[0] + first), vf_load(b->normal[1] + first), vf_splat(-1),
                      vf_load(b->normal[2] + first)};
    vec3 n = rotated(&pass->casters->axes, xyz(transform_plane(on_screen, &pass->to_screen)));
    n = scale3(n, vf_sign(n.z) / length3(n));
    vf_store(b->normal[0] + first, n.x);
    vf_store(b->normal[1] + first, n.y);
    vf_store(b->normal[2] + first, n.z);
    return n;
}

// A vector a lane, so its rays come one after the other.
INLINE void bound_vectors(bundle *b, int first, vf all[CB_SIDES]) {
    const void *vectors[LANES];
    UNROLLED for (int lane = 0; lane < LANES; lane++) {
        vectors[lane] = &b->vectors[first + lane < b->count ? first + lane : first];
    }
    const vec3 normal = find_normals(b, first);
    vec3 low = {vf_splat(INFINITY), vf_splat(INFINITY), vf_splat(INFINITY)};
    vf right = -low.x, top = -low.x, ground = low.x;
    UNROLLED for (size_t group = 0; group < LANES; group += 4) {
        vi4 x = gather4(vectors, offsetof(rays, from.x) + group * sizeof(float));
        vi4 y = gather4(vectors, offsetof(rays, from.y) + group * sizeof(float));
        vi4 z = gather4(vectors, offsetof(rays, from.z) + group * sizeof(float));
        UNROLLED for (int i = 0; i < 4 && i < LANES; i++) {
            vec3 p = {vf_of_bits(x.at[i]), vf_of_bits(y.at[i]), vf_of_bits(z.at[i])};
            low = (vec3){vf_min(p.x, low.x), vf_min(p.y, low.y), vf_min(p.z, low.z)};
            right = vf_max(p.x, right);
            top = vf_max(p.y, top);
            ground = vf_min(dot3(normal, p), ground);
        }
    }
    const vf sides[CB_SIDES] = {low.x, low.y, -right, -top, low.z};
    UNROLLED for (int side = 0; side < CB_SIDES; side++) {
        vf least = vf_max(sides[side], vf_splat(-FLT_MAX)); // so that it meets no empty box
        vf_store(b->vector_least[side] + first, least);
        all[side] = vf_min(all[side], least);
    }
    vf_store(b->ground + first, ground - rough_length(low) * 0x1p-21f);
}

INLINE void aim_bundle(bundle *b) {
    const mat4 probe = mat4_splat(b->t->pass->probe.m);
    for (int i = 0, count = b->count; i < count; i++) {
        start_rays(&b->vectors[i], &probe, b->vectors[i].from);
    }
    const vf none = vf_splat(INFINITY);
    vf all[CB_SIDES] = {none, none, none, none, none};
    for (int first = 0; first < b->count; first += LANES) {
        bound_vectors(b, first, all);
    }
    UNROLLED for (int side = 0; side < CB_SIDES; side++) {
        b->least[side] = vf_least_lane(all[side]);
    }
}

// A bit for each vector whose box meets the child's.
INLINE unsigned vectors_near(const bundle *b, const cb_boxes *boxes, int child) {
    unsigned bits = 0;
    for (int first = 0; first < b->count; first += LANES) {
        vmask all =
            vf_at_most(vf_load(b->vector_least[0] + first), vf_splat(boxes->side[0][child]));
        UNROLLED for (int side = 1; side < CB_SIDES; side++) {
            all = mask_and(all, vf_at_most(vf_load(b->vector_least[side] + first),
                                           vf_splat(boxes->side[side][child])));
        }
        bits |= mask_bits(all) << first;
    }
    return bits;
}

// Fast path: rays rise from their face's plane, so they cannot meet a part that is wholly under it.
// That is the face's own box, the one inside it, and those that are flush with it.
INLINE unsigned vectors_above(const bundle *b, const cb_hull *hull) {
    unsigned bits = 0;
    for (int first = 0; first < b->count; first += LANES) {
        const vec3 n = {vf_load(b->normal[0] + first), vf_load(b->normal[1] + first),
                        vf_load(b->normal[2] + first)};
        vf reach = vf_splat(hull->doubt);
        UNROLLED for (int arm = 0; arm < 3; arm++) {
            reach += vf_abs(dot3(n, vec3_splat(hull->arms[arm])));
        }
        vf summit = dot3(n, vec3_splat(hull->centre)) + reach;
        bits |= mask_bits(vf_less(summit, vf_load(b->ground + first))) << first;
    }
    return bits;
}

#endif
