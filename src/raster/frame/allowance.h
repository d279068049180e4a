// What a frame may use up, in memory and in work, and why it was refused if it asked for more.
// Any number of threads may use one at once.
#ifndef CB_RASTER_ALLOWANCE_H
#define CB_RASTER_ALLOWANCE_H

#include "base/budget.h"

#include <stdint.h>

typedef struct cb_allowance {
    cb_budget memory;
    _Atomic int64_t work_left;
    atomic_bool refused;
    cb_error why; // set by the first thread to be refused
} cb_allowance;

// ---- Memory ----

// As CB_RESERVE, but taking from the allowance first.
#define CB_AFFORD(allowance, items, capacity, wanted, kind) \
    ((wanted) <= (capacity) ||                              \
     cb_allowance_grow(allowance, &(items), &(capacity), wanted, sizeof *(items), kind))

typedef enum cb_array_kind { CB_PACKED, CB_ALIGNED, CB_ZEROED } cb_array_kind;

bool cb_allowance_grow(cb_allowance *allowance, void *items_address, size_t *capacity,
                       size_t wanted, size_t item_size, cb_array_kind kind);

// Memory on cache lines, whose contents are lost when it grows. All zeros is empty.
typedef struct cb_workspace {
    char *bytes;
    size_t capacity;
} cb_workspace;

bool cb_workspace_grow(cb_workspace *buffer, size_t size, cb_allowance *allowance);

// NULL if it is refused. The buffer is left with room to spare, so that it seldom grows.
static inline void *cb_workspace_room(cb_workspace *buffer, size_t count, size_t item_size,
                                      cb_allowance *allowance) {
    size_t size = count * item_size;
    bool fits =
        size < buffer->capacity || cb_workspace_grow(buffer, size + size / 2 + 1, allowance);
    return fits ? buffer->bytes : NULL;
}

// ---- Work ----

// A few nested models can put millions of faces across the whole picture, and no order of drawing
// makes that quick. So work is counted, in samples of an opaque face. The sum does not depend on
// the threads or the instruction set, and so neither does a refusal.
enum {
    CB_WORK_OF_ALPHA = 8,       // a sample of a cut-out or blended face
    CB_WORK_OF_SORTING = 64,    // a sample of one of very many blended faces that cross or tie
    CB_WORK_OF_CASTERS = 256,   // a sample under one more of very many groups of casters
    CB_MOST_WORK = 4096,        // for each sample of the pass,
    CB_LEAST_SAMPLES = 1 << 23, // counting at least this many
};

void cb_allow_work(cb_allowance *allowance, int64_t samples);
bool cb_spend_work(cb_allowance *allowance, size_t work);

#endif
