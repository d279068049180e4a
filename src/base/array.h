// Arrays that grow.
#ifndef CB_BASE_ARRAY_H
#define CB_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

#define CB_COUNT(array) (sizeof(array) / sizeof((array)[0]))

// Makes room for `wanted` items behind the pointer `items`, keeping what is there. Capacity at
// least doubles, so appending is linear overall. On failure nothing changes. Release with free().
#define CB_RESERVE(items, capacity, wanted) \
    ((wanted) <= (capacity) || cb_array_grow(&(items), &(capacity), wanted, sizeof *(items)))

// The same for items that sit on cache lines; the second also zeroes the new ones.
#define CB_RESERVE_ALIGNED(items, capacity, wanted) \
    ((wanted) <= (capacity) ||                      \
     cb_array_grow_aligned(&(items), &(capacity), wanted, sizeof *(items), false))
#define CB_RESERVE_ZEROED(items, capacity, wanted) \
    ((wanted) <= (capacity) ||                     \
     cb_array_grow_aligned(&(items), &(capacity), wanted, sizeof *(items), true))

bool cb_array_grow_aligned(void *items_address, size_t *capacity, size_t wanted, size_t item_size,
                           bool zeroed);
bool cb_array_grow(void *items_address, size_t *capacity, size_t wanted, size_t item_size);

#endif
