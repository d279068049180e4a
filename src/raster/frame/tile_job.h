// What a thread is given to draw some tiles of one bin.
#ifndef CB_RASTER_TILE_JOB_H
#define CB_RASTER_TILE_JOB_H

#include "raster/06_bin/batch.h"

// A tile's samples are stored in strips a block wide. A spare block after each strip keeps a row of
// blocks from falling into the same few sets of the cache.
enum {
    CB_STRIP_SAMPLES = CB_BLOCK * (CB_TILE + CB_BLOCK),
    CB_TILE_SAMPLES = CB_TILE / CB_BLOCK * CB_STRIP_SAMPLES,
};

// For each sample of a tile, the k-th farthest blended face in front of it.
typedef struct cb_layer {
    _Alignas(64) float depth[CB_TILE_SAMPLES];
    int32_t face[CB_TILE_SAMPLES];
} cb_layer;

typedef struct cb_layers {
    cb_layer *at;
    size_t capacity;
} cb_layers;

// One for each thread.
typedef struct cb_tile_scratch {
    _Alignas(128) void *tile; // the kernels' own type, which depends on the instruction set
    cb_bin bin;
    cb_layers layers;
} cb_tile_scratch;

typedef struct cb_tile_job {
    const cb_pass *pass;
    cb_tile_scratch *scratch;   // with the bin's faces collected
    int column, row;            // of the bin's first tile
    int first_tile, tile_count; // within the bin, row by row
} cb_tile_job;

#endif
