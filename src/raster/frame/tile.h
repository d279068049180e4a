// A tile's samples while one thread works on them, and how vectors lie across them.
#ifndef CB_RASTER_TILE_H
#define CB_RASTER_TILE_H

#include "raster/06_bin/block_set.h"
#include "raster/frame/tile_job.h"
#include "raster/simd/algebra.h"

#include <stdlib.h>

// Samples are stored in strips four wide, top to bottom. So LANES neighbours in memory are a patch
// of 4×4, 4×2, 4×1 or 1×1: as near to square as can be, which wastes the fewest lanes on an edge.
// A spare block after each strip keeps a row of blocks from falling into the same few sets of the
// cache.
enum {
    CB_STRIP_SAMPLES = CB_BLOCK * (CB_TILE + CB_BLOCK),
    CB_TILE_SAMPLES = CB_TILE / CB_BLOCK * CB_STRIP_SAMPLES,
    BLOCK_SAMPLES = CB_BLOCK * CB_BLOCK,

    VECTOR_WIDTH = LANES < CB_BLOCK ? LANES : CB_BLOCK,
    VECTOR_HEIGHT = LANES / VECTOR_WIDTH,

    BLOCK_VECTORS = BLOCK_SAMPLES / LANES,
    STRIP_VECTORS = CB_TILE / VECTOR_HEIGHT,
    TILE_VECTORS = CB_TILE_SAMPLES / LANES,
};

INLINE unsigned sample_index(unsigned x, unsigned y) {
    return x / CB_BLOCK * CB_STRIP_SAMPLES + y * CB_BLOCK + x % CB_BLOCK;
}

INLINE unsigned block_at(unsigned x, unsigned y) {
    return x / CB_BLOCK * CB_STRIP_BLOCKS + y / CB_BLOCK;
}

// The first sample of a block's k-th vector.
INLINE unsigned vector_x(unsigned block, unsigned k) {
    return block / CB_STRIP_BLOCKS * CB_BLOCK + k * LANES % CB_BLOCK;
}

INLINE unsigned vector_y(unsigned block, unsigned k) {
    return block % CB_STRIP_BLOCKS * CB_BLOCK + k * LANES / CB_BLOCK;
}

INLINE size_t vector_index(unsigned block, unsigned k) {
    return (size_t)(block + block / CB_STRIP_BLOCKS) * BLOCK_SAMPLES + (size_t)k * LANES;
}

// A bit for each sample of a block.
enum { WHOLE_BLOCK = 0xffff };

// Vector k's share of those.
INLINE unsigned lanes_of(unsigned samples, unsigned k) {
    return samples >> k * LANES & ALL_LANES;
}

INLINE unsigned round_up_to_blocks(unsigned samples) {
    return (samples + CB_BLOCK - 1) / CB_BLOCK * CB_BLOCK;
}

INLINE unsigned clamp_to(int value, unsigned limit) {
    return value < 0 ? 0 : (unsigned)value < limit ? (unsigned)value : limit;
}

INLINE vi lane_columns(void) {
    return vi_lane_numbers() & (CB_BLOCK - 1);
}

INLINE vi lane_rows(void) {
    return vi_lane_numbers() >> 2;
}

// Samples of a tile, from left and top up to but not including right and bottom.
typedef struct area {
    unsigned left, top, right, bottom;
} area;

INLINE bool areas_meet(area a, area b) {
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

INLINE void widen(area *extent, area part) {
    extent->left = part.left < extent->left ? part.left : extent->left;
    extent->top = part.top < extent->top ? part.top : extent->top;
    extent->right = part.right > extent->right ? part.right : extent->right;
    extent->bottom = part.bottom > extent->bottom ? part.bottom : extent->bottom;
}

// A sample's owner is a face's index in the tile, and in the low bits the slot of its material.
enum { SLOT_BITS = 5, NO_SLOT = (1 << SLOT_BITS) - 1 };

// A tile with no more faces than this has large ones, which several fast paths are for.
enum { FEW_FACES = 64 };

// A material in use in the tile, and where.
typedef struct slot {
    const cb_surface *material;
    bool smooth;
    area extent;
} slot;

// What one slot has in each vector of a strip.
typedef struct holdings {
    int32_t lanes[STRIP_VECTORS];
    int32_t first[STRIP_VECTORS];  // the owner of the first of those lanes
    int32_t others[STRIP_VECTORS]; // the lanes that have another owner
} holdings;

// Some lanes of one vector, waiting to be shaded.
typedef struct patch {
    const cb_face *face; // unused where the lanes have different owners
    uint16_t at, lanes;
    uint16_t column, row; // in the tile, counted in vectors
} patch;

INLINE patch patch_at(const cb_face *face, unsigned x, unsigned y, unsigned lanes) {
    return (patch){face, (uint16_t)sample_index(x, y), (uint16_t)lanes,
                   (uint16_t)(x / VECTOR_WIDTH), (uint16_t)(y / VECTOR_HEIGHT)};
}

// Shading goes a stage at a time over a run of patches. Each stage is then a short loop whose
// iterations overlap in the processor, and whose choices are made once.
enum { RUN_PATCHES = LANES < 8 ? 64 : 512 / LANES };
_Static_assert(RUN_PATCHES <= 64 && STRIP_VECTORS <= 64, "each has a bit of a uint64_t");

typedef struct run {
    const patch *patches;
    int count;
    bool mixed;    // each lane has its own face, found through the tile's owners
    bool one_face; // all the patches have the same
    const void *lane_faces[RUN_PATCHES][LANES]; // if it is mixed
    vf u[RUN_PATCHES], v[RUN_PATCHES];
    vf footprint[RUN_PATCHES]; // the squared length, in texels, of a step to the next sample
    vf diffuse[RUN_PATCHES];
    vec4 color[RUN_PATCHES];
} run;

// A bit a sample, in the order of the blocks.
enum { SET_LANES = CB_TILE * CB_TILE / 32 };

typedef union sample_set {
    uint64_t words[SET_LANES / 2];
    int32_t lanes[SET_LANES];
    uint16_t blocks[CB_TILE_BLOCKS];
} sample_set;

// The few texels that a face shows in the tile: see 08_texture/texel_map.h.
enum { MOST_MAPPED_TEXELS = 8, KEPT_MAPS = 6 }; // the first along one axis

typedef struct texel_axis {
    cb_plane over_w;
    float start, size; // the coordinate at which the texture begins, and its texels
    int32_t first, count;
} texel_axis;

typedef struct texel_grid {
    texel_axis columns, rows;
    cb_plane q;
    area part;
} texel_grid;

// Outside the grid's area, the sets may hold anything.
typedef struct texel_map {
    sample_set columns[MOST_MAPPED_TEXELS], rows[MOST_MAPPED_TEXELS];
    texel_grid grid;
} texel_map;

// A tile with more faces or spots than these has faces too small to fill vectors of their own.
enum { MOST_CHAINS = 4096, MOST_LINKS = 1536 };

// What each face owns: see 07_visibility/chains.h. A chain ends at link 0.
typedef struct chains {
    int32_t heads[MOST_CHAINS + LANES];
    struct {
        uint64_t samples;
        uint32_t position;
        int32_t next;
    } links[1 + MOST_LINKS + 64];
    int32_t count;
} chains;

typedef struct tile {
    _Alignas(64) float depth[CB_TILE_SAMPLES];
    int32_t owner[CB_TILE_SAMPLES];
    float color[4][CB_TILE_SAMPLES];                          // linear light, times alpha
    vf x[CB_TILE / VECTOR_WIDTH], y[CB_TILE / VECTOR_HEIGHT]; // as the planes count them
    run run;

    const cb_pass *pass;
    cb_workspace *buffers;
    cb_bin bin;
    const cb_face **faces; // in drawing order
    int32_t *spare;        // a number for each
    size_t face_count;
    int left, top;          // in the pass's samples
    unsigned width, height; // rounded up to whole blocks
    unsigned band;          // the tile's row that y[0] stands for
    int channels;           // 3 over an opaque background, where alpha is always 1

    int slot_count;
    bool has_background; // `color` has been painted with it
    bool has_chains;     // of what the slots last held
    bool knows_shadows;  // of what the slots hold, while that is shaded
    sample_set dark;     // the samples in them
    slot slots[NO_SLOT];
    chains chains;
    holdings strips[CB_TILE / VECTOR_WIDTH];
    patch uniform[TILE_VECTORS + 1], mixed[TILE_VECTORS];
    size_t uniform_count, mixed_count;

    texel_map maps[KEPT_MAPS];
    size_t map_count; // of those made in this tile

    // For drawing out of order.
    float farthest[CB_TILE_BLOCKS + LANES]; // of each block's depths
    cb_block_set tied;
} tile;

INLINE vf x_at(const tile *t, patch of) {
    return t->x[of.column];
}

INLINE vf y_at(const tile *t, patch of) {
    return t->y[of.row];
}

INLINE vf x_of_vector(const tile *t, unsigned block, unsigned k) {
    return t->x[(size_t)(block / CB_STRIP_BLOCKS) * (CB_BLOCK / VECTOR_WIDTH) +
                vector_x(0, k) / VECTOR_WIDTH];
}

INLINE vf y_of_vector(const tile *t, unsigned block, unsigned k) {
    return t->y[(size_t)(block % CB_STRIP_BLOCKS) * (CB_BLOCK / VECTOR_HEIGHT) +
                vector_y(0, k) / VECTOR_HEIGHT];
}

// LANES samples of one row, from x rightwards.
INLINE vf load_row(const float *samples, unsigned x, unsigned y) {
    return vf_load_groups(samples + sample_index(x, y), CB_STRIP_SAMPLES);
}

INLINE vec3 splat_plane(cb_plane p) {
    return (vec3){vf_splat(p.a), vf_splat(p.b), vf_splat(p.c)};
}

INLINE vf depth_at(const cb_face *face, vf x, vf y) {
    return vf_min(plane_at(splat_plane(face->depth), x, y), vf_splat(face->nearest));
}

#endif
