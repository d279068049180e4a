#include "raster/frame/allowance.h"

#include "base/array.h"
#include "base/fail.h"

#include <stdlib.h>
#include <string.h>

static bool refuse(cb_allowance *allowance, const cb_error *why) {
    if (!atomic_exchange(&allowance->refused, true)) {
        allowance->why = *why;
    }
    return false;
}

// Spare room counts against the limit, so a large array grows by a quarter and not by doubling.
static size_t next_capacity(size_t capacity, size_t wanted, size_t item_size) {
    size_t grown = capacity + (capacity * item_size < 4 << 20 ? capacity : capacity / 4);
    return wanted > grown ? wanted : grown;
}

// Asked from a capacity of zero, cb_array_grow gives exactly `count`.
static bool resize(void *items_address, size_t kept_bytes, size_t count, size_t item_size,
                   cb_array_kind kind) {
    if (kind == CB_PACKED) {
        size_t none = 0;
        return cb_array_grow(items_address, &none, count, item_size);
    }
    void *old, *items = cb_allocate_aligned(count, item_size, kind == CB_ZEROED);
    if (!items) {
        return false;
    }
    memcpy(&old, items_address, sizeof old);
    if (kept_bytes > 0) {
        memcpy(items, old, kept_bytes);
    }
    free(old);
    memcpy(items_address, &items, sizeof items);
    return true;
}

bool cb_allowance_grow(cb_allowance *allowance, void *items_address, size_t *capacity,
                       size_t wanted, size_t item_size, cb_array_kind kind) {
    if (allowance->refused) {
        return false;
    }
    // An aligned array is copied, so for a moment there are two.
    size_t count = next_capacity(*capacity, wanted, item_size);
    size_t moved = kind == CB_PACKED ? 0 : *capacity, added = count - *capacity;
    cb_error why;
    if (!cb_budget_take(&allowance->memory, added + moved, item_size, &why)) {
        return refuse(allowance, &why);
    }
    bool grown = resize(items_address, *capacity * item_size, count, item_size, kind);
    cb_budget_give_back(&allowance->memory, (grown ? moved : added + moved) * item_size);
    *capacity = grown ? count : *capacity;
    return grown || cb_fail_memory(&why) || refuse(allowance, &why);
}

bool cb_workspace_grow(cb_workspace *buffer, size_t size, cb_allowance *allowance) {
    free(buffer->bytes);
    cb_budget_give_back(&allowance->memory, buffer->capacity);
    *buffer = (cb_workspace){0};
    return CB_AFFORD(allowance, buffer->bytes, buffer->capacity, size, CB_ALIGNED);
}

void cb_allow_work(cb_allowance *allowance, int64_t samples) {
    allowance->work_left = CB_MOST_WORK * (samples > CB_LEAST_SAMPLES ? samples : CB_LEAST_SAMPLES);
}

bool cb_spend_work(cb_allowance *allowance, size_t work) {
    if (work == 0 || atomic_fetch_sub(&allowance->work_left, (int64_t)work) >= (int64_t)work) {
        return true;
    }
    cb_error why;
    cb_error_set(&why, CB_ERROR_LIMIT,
                 "too many faces overlap: the limit is the work of covering the picture %d times, "
                 "or %d times with see-through faces",
                 CB_MOST_WORK, CB_MOST_WORK / CB_WORK_OF_ALPHA);
    return refuse(allowance, &why);
}
