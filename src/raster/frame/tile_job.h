// What a thread is given to draw some tiles of one bin.
#ifndef CB_RASTER_TILE_JOB_H
#define CB_RASTER_TILE_JOB_H

#include "raster/06_bin/batch.h"

// What each of a thread's buffers holds.
enum {
    CB_TILE_STATE, // the kernels' own type, which depends on the instruction set
    CB_BIN_FACES,
    CB_TILE_FACES,
    CB_LATE_FACES, // those that the tile sets up itself
    CB_SORTING,
    CB_PANES,
    CB_COVERS,
    CB_DEEP_STACK,
    CB_CASTERS,
    CB_BUFFER_COUNT,
};

// One for each thread.
typedef struct cb_tile_scratch {
    _Alignas(128) cb_workspace buffers[CB_BUFFER_COUNT];
} cb_tile_scratch;

typedef struct cb_tile_job {
    const cb_pass *pass;
    cb_tile_scratch *scratch;
    cb_bin bin;
    int column, row;            // of the bin's first tile
    int first_tile, tile_count; // within the bin, row by row
} cb_tile_job;

#endif
