// A batch is one thread's share of the geometry: some consecutive draws, the faces they become,
// and those faces sorted into bins. A bin is a group of tiles.
#ifndef CB_RASTER_BATCH_H
#define CB_RASTER_BATCH_H

#include "raster/draw_list.h"
#include "raster/face.h"
#include "raster/pass.h"

// A face and the blocks it may touch, apart from the face so that binning reads little memory.
typedef struct cb_placement {
    uint32_t face;
    cb_span blocks;
} cb_placement;

typedef struct cb_bin_entry {
    uint32_t face;
    uint32_t tiles; // a bit for each tile of the bin that the face's box touches
} cb_bin_entry;

typedef struct cb_batch {
    _Alignas(128) const cb_draw_record *draws;
    size_t draw_count;

    cb_face *faces;
    size_t slot_count, slot_capacity; // a smooth face takes two slots
    cb_placement *placements;
    size_t placement_count, placement_capacity;

    uint32_t *bin_ends; // bin b's entries run from bin_ends[b - 1], or 0, to bin_ends[b]
    size_t bin_capacity;
    cb_bin_entry *entries;
    size_t entry_capacity;
} cb_batch;

// Eight gigabytes of faces. A sample names its face in 26 bits.
enum { CB_MAX_BIN_FACES = 1 << 26 };

// The faces of one bin from all batches, in the order they were drawn.
typedef struct cb_bin {
    const cb_face **faces;
    int32_t *tiles;  // as in cb_bin_entry, and padded with zeros to a whole vector
    int32_t *chosen; // room for one tile's choice of the faces
    size_t count, capacity;
} cb_bin;

// Sorts the batch's faces into the pass's bins, keeping their order. False means no memory.
bool cb_batch_sort(cb_batch *batch, const cb_pass *pass);
void cb_batch_free(cb_batch *batch);

bool cb_bin_collect(cb_bin *bin, size_t index, const cb_batch *batches, size_t batch_count);
bool cb_bin_reserve(cb_bin *bin, size_t count);
void cb_bin_free(cb_bin *bin);

#endif
