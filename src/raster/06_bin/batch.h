// A batch is one thread's share of the geometry: some consecutive draws, the faces they become,
// and those faces sorted into bins. A bin is a group of tiles.
#ifndef CB_RASTER_BATCH_H
#define CB_RASTER_BATCH_H

#include "raster/01_record/draw_list.h"
#include "raster/05_setup/face.h"
#include "raster/06_bin/span.h"
#include "raster/frame/pass.h"

// Faces that follow each other mostly lie together, so they are binned in groups of this many.
enum { CB_BIN_GROUP = 16 };

// A group, or a single face of a group that is scattered.
typedef struct cb_bin_entry {
    uint32_t first, count;
} cb_bin_entry;

typedef struct cb_batch {
    _Alignas(128) const cb_draw_record *draws;
    size_t draw_count;

    // The faces in drawing order, as spans and names, so that binning reads little memory. A name
    // is ~slot for a face that is set up, and otherwise draw × CB_PART_FACES + face. The span is
    // empty for a face that setup dropped.
    int32_t *from, *to, *names;
    size_t count, from_capacity, to_capacity, name_capacity;
    cb_face *faces; // slots: a smooth face takes two
    size_t slot_count, slot_capacity;
    uint32_t flags; // those that any of its faces has
    size_t work;    // of its latest faces

    uint32_t *bin_ends; // bin b's entries run from bin_ends[b - 1], or 0, to bin_ends[b]
    size_t bin_capacity;
    cb_bin_entry *entries;
    size_t entry_capacity;
} cb_batch;

enum {
    CB_MAX_BATCH_DRAWS = INT32_MAX / CB_PART_FACES, // so that a name fits
    CB_MAX_BIN_FACES = 1 << 26,                     // a sample names its face in 26 bits
};

// The faces of one bin from all batches, in the order they were drawn.
typedef struct cb_bin {
    int32_t *from, *to; // their spans, and then empty ones to a whole vector
    int32_t *names, *batch_numbers;
    int32_t *chosen; // room for one tile's choice of the faces
    size_t count;
    const cb_batch *batches;
    uint32_t flags; // those that any of its faces may have
} cb_bin;

static inline const cb_batch *cb_bin_batch(const cb_bin *bin, int32_t face) {
    return &bin->batches[bin->batch_numbers[face]];
}

// Makes room for more faces and slots, and for the empty spans that round off the last group.
static inline bool cb_batch_reserve(cb_batch *batch, size_t faces, size_t slots,
                                    cb_allowance *allowance) {
    size_t wanted = batch->count + faces + CB_BIN_GROUP;
    return CB_AFFORD(allowance, batch->faces, batch->slot_capacity, batch->slot_count + slots,
                     CB_ALIGNED) &&
           CB_AFFORD(allowance, batch->from, batch->from_capacity, wanted, CB_PACKED) &&
           CB_AFFORD(allowance, batch->to, batch->to_capacity, wanted, CB_PACKED) &&
           CB_AFFORD(allowance, batch->names, batch->name_capacity, wanted, CB_PACKED);
}

// A face that is set up. There must be room.
static inline void cb_batch_append(cb_batch *batch, size_t slot, cb_span span) {
    batch->from[batch->count] = span.from;
    batch->to[batch->count] = span.to;
    batch->names[batch->count++] = ~(int32_t)slot;
}

// Sorts the batch's faces into the pass's bins, keeping their order. False if it is refused.
bool cb_batch_sort(cb_batch *batch, const cb_pass *pass);
void cb_batch_free(cb_batch *batch);

// Fills in a bin that has only its batches so far, with its arrays in `memory`.
bool cb_bin_collect(cb_bin *bin, size_t index, size_t batch_count, cb_workspace *memory,
                    cb_allowance *allowance);

#endif
