// Arrays that grow within a budget.
#ifndef CB_BASE_COUNTED_ARRAY_H
#define CB_BASE_COUNTED_ARRAY_H

#include "base/budget.h"

// As CB_RESERVE, but what the capacity grows by is first taken from the budget.
#define CB_RESERVE_COUNTED(items, capacity, wanted, budget, error) \
    ((wanted) <= (capacity) ||                                     \
     cb_array_grow_counted(&(items), &(capacity), wanted, sizeof *(items), budget, error))

bool cb_array_grow_counted(void *items_address, size_t *capacity, size_t wanted, size_t item_size,
                           cb_budget *budget, cb_error *error);

#endif
