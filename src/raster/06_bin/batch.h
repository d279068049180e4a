// A batch is one thread's share of the geometry: some consecutive draws, the faces they become,
// and those faces sorted into bins. A bin is a group of tiles.
#ifndef CB_RASTER_BATCH_H
#define CB_RASTER_BATCH_H

#include "raster/01_record/draw_list.h"
#include "raster/05_setup/face.h"
#include "raster/06_bin/span.h"
#include "raster/frame/pass.h"

#include <string.h>

// Faces that follow each other mostly lie together, so they are binned in groups of this many.
enum { CB_BIN_GROUP = 16 };

// A group, or a single face of a group that is scattered.
typedef struct cb_bin_entry {
    uint32_t first, count;
} cb_bin_entry;

typedef struct cb_batch {
    _Alignas(128) const cb_draw_record *draws;
    size_t draw_count;

    // Slots, in drawing order. The span of each is kept apart, so that binning reads little memory.
    // It is empty where the slot holds a face's normals, or a face that setup then dropped.
    cb_face *faces;
    int32_t *from, *to;
    size_t count, face_capacity, from_capacity, to_capacity;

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
    int32_t *from, *to; // their spans, and then empty ones to a whole vector
    int32_t *chosen;    // room for one tile's choice of the faces
    size_t count, capacity;
} cb_bin;

// Makes room for `more` slots, and for the empty spans that round off the last group.
bool cb_batch_reserve(cb_batch *batch, size_t more);

// `normals` is read if the face is smooth. There must be room.
static inline void cb_batch_append(cb_batch *batch, const cb_face *face,
                                   const cb_face_normals *normals, cb_span span) {
    batch->from[batch->count] = span.from;
    batch->to[batch->count] = span.to;
    batch->faces[batch->count++] = *face;
    if (face->flags & CB_FACE_SMOOTH) {
        batch->from[batch->count] = batch->to[batch->count] = CB_NO_BLOCKS;
        cb_face *slot = &batch->faces[batch->count++];
        memcpy(slot, normals, offsetof(cb_face_normals, color));
        if (face->flags & CB_FACE_COLORED) {
            memcpy(slot, normals, sizeof *normals);
        }
    }
}

// Sorts the batch's faces into the pass's bins, keeping their order. False means no memory.
bool cb_batch_sort(cb_batch *batch, const cb_pass *pass);
void cb_batch_free(cb_batch *batch);

bool cb_bin_collect(cb_bin *bin, size_t index, const cb_batch *batches, size_t batch_count);
bool cb_bin_reserve(cb_bin *bin, size_t count);
void cb_bin_free(cb_bin *bin);

#endif
