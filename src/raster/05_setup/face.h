// What setup hands to the tiles: a convex face on the sample grid, in two cache lines.
#ifndef CB_RASTER_FACE_H
#define CB_RASTER_FACE_H

#include "raster/resources/surface.h"

#include <float.h>
#include <math.h>

enum {
    CB_SUBSAMPLE_BITS = 8, // corners snap to 1/256 of a sample
    CB_SUBSAMPLES = 1 << CB_SUBSAMPLE_BITS,
    CB_BLOCK = 4, // samples along the side of a block
    // A face that spans at most this many samples is small. Its edge slopes fit 16 bits, as
    // 120·256 < 2^15, and its edge functions 32, as 2·(120·256)·(124·256) < 2^31.
    CB_SMALL_FACE = 120,
};

// A linear function of a sample's position, counted from the pass's centre: (a·x + c) + b·y.
typedef struct cb_plane {
    float a, b, c;
} cb_plane;

enum {
    CB_FACE_LARGE = 1,    // it has `corners` in place of `edges`
    CB_FACE_SMOOTH = 2,   // the next slot in memory is its cb_face_normals
    CB_FACE_TRIANGLE = 4, // to be relied on in the wireframe view alone
    CB_FACE_COLORED = 8,  // it is smooth, and that slot holds its vertex colours too
    CB_FACE_CUT_OUT = 16, // these two are as the pass treats its material
    CB_FACE_BLENDED = 32,
    CB_FACE_ATLAS = 64,   // its texture is clamped to the texels between its corners
    CB_FACE_CURVED = 128, // its mesh has normals
};

// Each row of 16 bytes is written and read as one unit.
typedef struct cb_face {
    union {
        // Sample (i, j), counted from `origin`, is inside when A·i + B·j + offset ≥ 0 for
        // all four edges. `slopes` holds A in its low half and B in its high half.
        struct {
            int32_t slopes[4], offsets[4];
        } edges;
        // In subsamples, clockwise on the screen. A triangle repeats a corner.
        struct {
            int32_t x[4], y[4];
        } corners;
    };
    cb_plane depth; // greater is nearer
    float nearest;  // a cap on depth: the plane of a face seen edge-on is wild just outside it
    int32_t origin; // x + y·2^16 of the sample that `edges` count from, wrapping around
    uint8_t flags;
    uint8_t top, right, bottom; // a small face's box, inclusive, counted from `origin`
    const cb_surface *material;

    // Divided by w, an attribute is linear on the screen. q is 1/w itself.
    _Alignas(64) cb_plane u_over_w;
    float diffuse; // max(0, n·l)
    cb_plane v_over_w;
    float unused_after_v;
    cb_plane q;
    float unused_after_q;
    int32_t first_texel, last_texel; // x and y in 16 bits each, for CB_WRAP_FACE
    float ray_scale, ray_offset;     // from its depth to where a ray to the light starts
} cb_face;

typedef struct cb_plane_row {
    cb_plane over_w;
    float unused;
} cb_plane_row;

// The normal's x, y and z, and then red, green, blue and alpha, each divided by w. The colours
// have their own 1/w, since the affine view replaces the face's.
typedef struct cb_face_normals {
    cb_plane_row axis[3];
    cb_plane_row color[4], q;
} cb_face_normals;

// Two depths that differ by rounding alone count as equal, and the earlier face stays. So the
// buffer keeps each depth raised by a few units in the last place.
#define CB_DEPTH_TIE (1 + 0x1p-21f)

// More than rounding and four ties can add to the face's depth, within `reach` of the pass's
// centre.
static inline float cb_depth_slack(const cb_face *face, float reach_x, float reach_y) {
    cb_plane p = face->depth;
    return (fabsf(p.a) * reach_x + fabsf(p.b) * reach_y + fabsf(p.c)) * 0x1p-18f + FLT_MIN;
}

// Inclusive.
typedef struct cb_range {
    int32_t first, last;
} cb_range;

// The samples that lie between a large face's corners, along one axis.
static inline cb_range cb_samples_between(const int32_t at[4]) {
    int32_t low = at[0], high = at[0];
    for (int i = 1; i < 4; i++) {
        low = at[i] < low ? at[i] : low;
        high = at[i] > high ? at[i] : high;
    }
    return (cb_range){(low + CB_SUBSAMPLES - 1) >> CB_SUBSAMPLE_BITS, high >> CB_SUBSAMPLE_BITS};
}

_Static_assert(sizeof(cb_face) == 128, "a face is two cache lines");

#endif
