#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE_PAIR = 128 };

// 0 if the size in bytes would overflow.
static size_t grown_capacity(size_t capacity, size_t wanted, size_t item_size) {
    if (wanted > SIZE_MAX / 4 / item_size) {
        return 0;
    }
    return wanted > capacity * 2 ? wanted : capacity * 2;
}

// The caller's pointer has its own type, which `void *` must not alias, so it is copied as bytes.
static void *pointer_at(const void *address) {
    void *pointer;
    memcpy(&pointer, address, sizeof pointer);
    return pointer;
}

bool cb_array_grow(void *items_address, size_t *capacity, size_t wanted, size_t item_size) {
    size_t count = grown_capacity(*capacity, wanted, item_size);
    void *items = count > 0 ? realloc(pointer_at(items_address), count * item_size) : NULL;
    if (!items) {
        return false;
    }
    memcpy(items_address, &items, sizeof items);
    *capacity = count;
    return true;
}

void *cb_allocate_aligned(size_t count, size_t item_size, bool zeroed) {
    size_t bytes = grown_capacity(0, count, item_size) * item_size;
    size_t size = (bytes + CACHE_LINE_PAIR - 1) / CACHE_LINE_PAIR * CACHE_LINE_PAIR;
    void *items = size > 0 ? aligned_alloc(CACHE_LINE_PAIR, size) : NULL;
    return items && zeroed ? memset(items, 0, size) : items;
}
