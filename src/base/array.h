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

bool cb_array_grow(void *items_address, size_t *capacity, size_t wanted, size_t item_size);

// Room that starts on a pair of cache lines, for free(). NULL if there is none, or `count` is 0.
void *cb_allocate_aligned(size_t count, size_t item_size, bool zeroed);

#endif
