#include "raster/frame/allowance.h"

#include "base/array.h"
#include "base/fail.h"

#include <stdlib.h>

static bool refuse(cb_allowance *allowance, const cb_error *why) {
    if (!atomic_exchange(&allowance->refused, true)) {
        allowance->why = *why;
    }
    return false;
}

bool cb_allowance_grow(cb_allowance *allowance, void *items_address, size_t *capacity,
                       size_t wanted, size_t item_size, cb_array_kind kind) {
    if (allowance->refused) {
        return false;
    }
    // An aligned array is copied, so for a moment there are two.
    size_t count = wanted > 2 * *capacity ? wanted : 2 * *capacity;
    size_t moved = kind == CB_PACKED ? 0 : *capacity, added = count - *capacity;
    cb_error why;
    if (!cb_budget_take(&allowance->memory, added + moved, item_size, &why)) {
        return refuse(allowance, &why);
    }
    bool grown = kind == CB_PACKED ? cb_array_grow(items_address, capacity, count, item_size)
                                   : cb_array_grow_aligned(items_address, capacity, count,
                                                           item_size, kind == CB_ZEROED);
    cb_budget_give_back(&allowance->memory, (grown ? moved : added + moved) * item_size);
    return grown || cb_fail_memory(&why) || refuse(allowance, &why);
}

bool cb_buffer_grow(cb_buffer *buffer, size_t size, cb_allowance *allowance) {
    free(buffer->bytes);
    cb_budget_give_back(&allowance->memory, buffer->capacity);
    *buffer = (cb_buffer){0};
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
