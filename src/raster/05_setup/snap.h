// The perspective divide and the edge functions of small faces, a face a lane.
#ifndef CB_RASTER_SNAP_H
#define CB_RASTER_SNAP_H

#include "raster/03_vertex/vertex.h"

typedef struct outline {
    vi x[4], y[4];               // in subsamples from the first sample
    vi left, top, right, bottom; // the samples in the bounding box and in the image, inclusive
    vf nearest;
    unsigned ready;     // the lanes that are small, convex, unclipped and worth drawing
    unsigned difficult; // the lanes that must go the long way, through clip.h
    vi clockwise;       // 1 or -1
} outline;

INLINE vi min_of(const vi v[4]) {
    return vi_min(vi_min(v[0], v[1]), vi_min(v[2], v[3]));
}

INLINE vi max_of(const vi v[4]) {
    return vi_max(vi_max(v[0], v[1]), vi_max(v[2], v[3]));
}

typedef struct snapped {
    vi x, y;  // merely harmless, where the point must be clipped
    vf depth; // times CB_SUBSAMPLES
    vmask unclipped;
} snapped;

INLINE snapped snap_point(vec4 p, const cb_pass *pass) {
    vf limit_x = vf_splat(((float)pass->centre_x + 0.5f * CB_GUARD_BAND) * CB_SUBSAMPLES);
    vf limit_y = vf_splat(((float)pass->centre_y + 0.5f * CB_GUARD_BAND) * CB_SUBSAMPLES);
    vf scale = (float)CB_SUBSAMPLES / p.w, x = p.x * scale, y = p.y * scale;
    vmask deep = mask_and(vf_at_most(vf_splat(0), p.z), vf_at_most(p.z, p.w + p.w));
    vmask near = mask_and(vf_less(vf_abs(x), limit_x), vf_less(vf_abs(y), limit_y));
    return (snapped){vi_round(vf_clamp(x, -limit_x, limit_x)) + pass->centre_x * CB_SUBSAMPLES,
                     vi_round(vf_clamp(y, -limit_y, limit_y)) + pass->centre_y * CB_SUBSAMPLES,
                     p.z * scale, mask_and(deep, near)};
}

// Returns the lanes that need no clipping.
INLINE vmask divide_and_snap(outline *out, const vertices *in, bool any_quad, const cb_pass *pass) {
    vmask inside = mask_of_bits(ALL_LANES);
    vf nearest = vf_splat(0);
    for (int i = 0; i < (any_quad ? 4 : 3); i++) {
        snapped p = snap_point(in->screen[i], pass);
        inside = mask_and(inside, p.unclipped);
        out->x[i] = out->x[3] = p.x;
        out->y[i] = out->y[3] = p.y;
        nearest = vf_max(p.depth, nearest);
    }
    // A thousandth of slack leaves room for any depth bias.
    out->nearest = nearest * (1.001f / CB_SUBSAMPLES);
    return inside;
}

// Returns the lanes whose box is small.
INLINE vmask find_bounds(outline *out, const cb_pass *pass) {
    vi left = min_of(out->x), top = min_of(out->y), right = max_of(out->x), bottom = max_of(out->y);
    out->left = vi_max((left + (CB_SUBSAMPLES - 1)) >> CB_SUBSAMPLE_BITS, vi_splat(0));
    out->top = vi_max((top + (CB_SUBSAMPLES - 1)) >> CB_SUBSAMPLE_BITS, vi_splat(0));
    out->right = vi_min(right >> CB_SUBSAMPLE_BITS, vi_splat(pass->width - 1));
    out->bottom = vi_min(bottom >> CB_SUBSAMPLE_BITS, vi_splat(pass->height - 1));
    return vi_less(vi_max(right - left, bottom - top), vi_splat(CB_SMALL_FACE * CB_SUBSAMPLES));
}

// Twice the area of the triangle of three corners; positive when they run clockwise.
INLINE vi turn_at(const outline *shape, int from, int at, int to) {
    return (shape->x[at] - shape->x[from]) * (shape->y[to] - shape->y[at]) -
           (shape->y[at] - shape->y[from]) * (shape->x[to] - shape->x[at]);
}

// A convex face turns the same way at every corner, and that way is its winding.
INLINE void judge_outline(outline *out, unsigned unclipped, bool any_quad, vf winding,
                          const cb_pass *pass) {
    unsigned small = mask_bits(find_bounds(out, pass));
    vi most = turn_at(out, 0, 1, 2), least = most;
    if (any_quad) {
        const vi turns[4] = {most, turn_at(out, 1, 2, 3), turn_at(out, 2, 3, 0),
                             turn_at(out, 3, 0, 1)};
        most = max_of(turns);
        least = min_of(turns);
    }
    vmask clockwise = vi_less(vi_splat(0), most);
    unsigned right = mask_bits(clockwise), left = vi_sign_bits(least);
    unsigned wanted = (right & mask_bits(vf_at_most(vf_splat(0), winding))) |
                      (left & mask_bits(vf_at_most(winding, vf_splat(0))));
    unsigned empty =
        mask_bits(mask_or(vi_less(out->right, out->left), vi_less(out->bottom, out->top)));
    unsigned simple = pass->show == CB_VIEW_AFFINE ? 0 : small & ~(right & left);
    out->ready = unclipped & simple & wanted & ~empty;
    out->difficult = (~unclipped | (~simple & ~empty)) & ALL_LANES;
    out->clockwise = vi_select(clockwise, vi_splat(1), vi_splat(-1));
}

// The edge from corner i to the next is E(p) = A·(p.x - x) + B·(p.y - y), positive inside. A sample
// exactly on it belongs to the face only if the edge is a left edge (A > 0) or a top one (A = 0 and
// B > 0); taking 1 from the others turns that into E ≥ 0. From sample to sample E moves in steps of
// 256·A and 256·B, so its low eight bits never change its sign, and are shifted out.
// Every factor fits 16 bits. A triangle's third edge joins a corner to itself, and is all zeros.
// Returns the origin that the offsets count from.
INLINE vi find_edges(vi4 *slopes, vi4 *offsets, const outline *shape, bool any_quad) {
    vi first_x = (shape->left & -CB_BLOCK) << CB_SUBSAMPLE_BITS;
    vi first_y = (shape->top & -CB_BLOCK) << CB_SUBSAMPLE_BITS;
    vi sense = shape->clockwise & 0xffff;
    slopes->at[2] = offsets->at[2] = vi_splat(0);
    UNROLLED for (int i = 0; i < 4; i++) {
        if (i != 2 || any_quad) {
            vi a = vi_dot16(shape->y[i] - shape->y[(i + 1) % 4], sense);
            vi b = vi_dot16(shape->x[(i + 1) % 4] - shape->x[i], sense);
            vi exclusion = (a + (b >> 31)) >> 31; // -1 if A < 0, or if A = 0 and B < 0
            slopes->at[i] = vi_pair(a, b);
            vi to_first = vi_pair(first_x - shape->x[i], first_y - shape->y[i]);
            offsets->at[i] = (vi_dot16(slopes->at[i], to_first) + exclusion) >> CB_SUBSAMPLE_BITS;
        }
    }
    return (shape->left & -CB_BLOCK) + ((shape->top & -CB_BLOCK) << 16);
}

// The box's top, right and bottom, as a cb_face has them above its flags.
INLINE vi box_from_origin(const outline *shape) {
    vi left = shape->left & -CB_BLOCK, top = shape->top & -CB_BLOCK;
    return (shape->top - top) << 8 | (shape->right - left) << 16 | (shape->bottom - top) << 24;
}

#endif
