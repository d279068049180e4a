// The perspective divide and the edge functions of small faces, a face a lane.
#ifndef CB_RASTER_SNAP_H
#define CB_RASTER_SNAP_H

#include "raster/03_vertex/vertex.h"
#include "raster/06_bin/batch.h"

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

// Returns the lanes that need no clipping. The others get coordinates that are merely harmless.
INLINE vmask divide_and_snap(outline *out, const vertices *in, const cb_pass *pass) {
    vf limit_x = vf_splat(((float)pass->centre_x + 0.5f * CB_GUARD_BAND) * CB_SUBSAMPLES);
    vf limit_y = vf_splat(((float)pass->centre_y + 0.5f * CB_GUARD_BAND) * CB_SUBSAMPLES);
    vmask inside = mask_of_bits(ALL_LANES);
    vf nearest = vf_splat(0);
    UNROLLED for (int i = 0; i < 4; i++) {
        vec4 p = in->screen[i];
        vf scale = (float)CB_SUBSAMPLES / p.w, x = p.x * scale, y = p.y * scale;
        vmask deep = mask_and(vf_at_most(vf_splat(0), p.z), vf_at_most(p.z, p.w + p.w));
        vmask near = mask_and(vf_less(vf_abs(x), limit_x), vf_less(vf_abs(y), limit_y));
        inside = mask_and(inside, mask_and(deep, near));
        out->x[i] = vi_round(vf_clamp(x, -limit_x, limit_x)) + pass->centre_x * CB_SUBSAMPLES;
        out->y[i] = vi_round(vf_clamp(y, -limit_y, limit_y)) + pass->centre_y * CB_SUBSAMPLES;
        nearest = vf_max(p.z * scale, nearest);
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

// A convex face turns the same way at every corner, and that way is its winding.
INLINE void find_outline(outline *out, const vertices *in, const cb_pass *pass) {
    unsigned unclipped = mask_bits(divide_and_snap(out, in, pass));
    unsigned small = mask_bits(find_bounds(out, pass));
    vi turns[4];
    UNROLLED for (int i = 0; i < 4; i++) {
        int next = (i + 1) % 4, after = (i + 2) % 4;
        turns[i] = (out->x[next] - out->x[i]) * (out->y[after] - out->y[next]) -
                   (out->y[next] - out->y[i]) * (out->x[after] - out->x[next]);
    }
    vmask clockwise = vi_less(vi_splat(0), max_of(turns));
    unsigned right = mask_bits(clockwise), left = mask_bits(vi_less(min_of(turns), vi_splat(0)));
    unsigned wanted = (right & mask_bits(vf_at_most(vf_splat(0), in->winding))) |
                      (left & mask_bits(vf_at_most(in->winding, vf_splat(0))));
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
// Returns the origin that the offsets count from.
INLINE vi find_edges(vi4 *slopes, vi4 *offsets, const outline *shape) {
    vi first_x = (shape->left & -CB_BLOCK) << CB_SUBSAMPLE_BITS;
    vi first_y = (shape->top & -CB_BLOCK) << CB_SUBSAMPLE_BITS;

    UNROLLED for (int i = 0; i < 4; i++) {
        vi a = (shape->y[i] - shape->y[(i + 1) % 4]) * shape->clockwise;
        vi b = (shape->x[(i + 1) % 4] - shape->x[i]) * shape->clockwise;
        vi exclusion = (a + (b >> 31)) >> 31; // -1 if A < 0, or if A = 0 and B < 0
        vi at_first = a * (first_x - shape->x[i]) + b * (first_y - shape->y[i]);
        slopes->at[i] = vi_pair(a, b);
        offsets->at[i] = (at_first + exclusion) >> CB_SUBSAMPLE_BITS;
    }
    return (shape->left & -CB_BLOCK) + ((shape->top & -CB_BLOCK) << 16);
}

// As cb_span_of, and empty in the lanes that are not `kept`.
INLINE void store_spans(int32_t *from, int32_t *to, const outline *shape, unsigned kept) {
    vi first = vi_pair(shape->left >> 2, shape->top >> 2),
       last = vi_pair(shape->right >> 2, shape->bottom >> 2);
    vi_store(from, vi_select(mask_of_bits(kept), first, vi_splat(CB_NO_BLOCKS)));
    vi_store(to, vi_select(mask_of_bits(kept), CB_NO_BLOCKS - last, vi_splat(CB_NO_BLOCKS)));
}

#endif
