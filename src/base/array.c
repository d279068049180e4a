#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

bool cb_array_grow(void *items_address, size_t *capacity, size_t wanted, size_t item_size) {
    if (wanted > SIZE_MAX / 2 / item_size) {
        return false;
    }
    size_t count = wanted > *capacity * 2 ? wanted : *capacity * 2;
    // Copied as bytes: the caller's pointer has its own type, which `void *` must not alias.
    void *items;
    memcpy(&items, items_address, sizeof items);
    items = realloc(items, count * item_size);
    if (!items) {
        return false;
    }
    memcpy(items_address, &items, sizeof items);
    *capacity = count;
    return true;
}
