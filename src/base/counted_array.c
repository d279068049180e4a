#include "base/counted_array.h"

#include "base/array.h"
#include "base/fail.h"

bool cb_array_grow_counted(void *items_address, size_t *capacity, size_t wanted, size_t item_size,
                           cb_budget *budget, cb_error *error) {
    size_t more = wanted > 2 * *capacity ? wanted - *capacity : *capacity;
    if (!cb_budget_take(budget, more, item_size, error)) {
        return false;
    }
    if (!cb_array_grow(items_address, capacity, wanted, item_size)) {
        cb_budget_give_back(budget, more * item_size);
        return cb_fail_memory(error);
    }
    return true;
}
