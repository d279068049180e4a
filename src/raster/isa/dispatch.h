// The kernels, compiled once for each instruction set, and the choice among them at run time.
#ifndef CB_RASTER_DISPATCH_H
#define CB_RASTER_DISPATCH_H

#include "raster/09_light/caster_tree.h"
#include "raster/frame/tile_job.h"

typedef struct cb_kernels {
    // Morphs and skins a block of vertices.
    void (*deform)(const cb_vertex_block *block, const cb_deformation *how, cb_deformed_block *out);
    // Writes the entries of the casters' tree for one of its draws.
    void (*list_casters)(const cb_caster_tree *tree, size_t draw_number, uint64_t *entries);
    // Finds the boxes of some of its leaves of loose faces.
    void (*bound_casters)(const cb_caster_tree *tree, size_t first_leaf, size_t end_leaf);
    // Turns the batch's draws into faces on the sample grid. False if it is refused.
    bool (*geometry)(const cb_pass *pass, cb_batch *batch);
    // Draws some tiles of a bin into the pass's target. False if it is refused.
    bool (*tiles)(const cb_tile_job *job);
    // The bytes of scratch memory that `tiles` needs, aligned to 64.
    size_t tile_size;
} cb_kernels;

extern const cb_kernels cb_kernels_scalar, cb_kernels_sse2, cb_kernels_avx2, cb_kernels_avx512,
    cb_kernels_neon, cb_kernels_wasm;

cb_simd cb_simd_widest(void);

// NULL if this machine lacks the instruction set.
const cb_kernels *cb_kernels_for(cb_simd simd);

#endif
