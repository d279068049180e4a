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

bool cb_array_grow_aligned(void *items_address, size_t *capacity, size_t wanted, size_t item_size,
                           bool zeroed) {
    size_t count = grown_capacity(*capacity, wanted, item_size), kept = *capacity * item_size;
    size_t size = (count * item_size + CACHE_LINE_PAIR - 1) / CACHE_LINE_PAIR * CACHE_LINE_PAIR;
    char *items = count > 0 ? aligned_alloc(CACHE_LINE_PAIR, size) : NULL;
    if (!items) {
        return false;
    }
    if (kept > 0) {
        memcpy(items, pointer_at(items_address), kept);
    }
    if (zeroed) {
        memset(items + kept, 0, size - kept);
    }
    free(pointer_at(items_address));
    memcpy(items_address, &items, sizeof items);
    *capacity = count;
    return true;
}
