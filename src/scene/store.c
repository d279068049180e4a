#include "scene/store.h"

#include "base/array.h"
#include "base/fail.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// Small things are cut from blocks, so that a crowd's poses lie in the order they are drawn.
// Blocks start small, since each of that crowd may have a clip with a store of its own.
enum { FIRST_BLOCK = 1 << 10, LARGEST_BLOCK = 1 << 15, ALIGNMENT = alignof(max_align_t) };

struct cb_kept {
    void *object;
    cb_release_fn *release;
};

bool cb_store_keep(cb_store *store, void *object, cb_release_fn *release, cb_error *error) {
    if (!CB_RESERVE(store->kept, store->kept_capacity, store->kept_count + 1)) {
        release(object);
        return cb_fail_memory(error);
    }
    store->kept[store->kept_count++] = (struct cb_kept){object, release};
    return true;
}

static void *allocate_block(cb_store *store, size_t size, cb_error *error) {
    void *block = cb_budget_allocate(&store->budget, size, 1, error);
    return block && cb_store_keep(store, block, free, error) ? block : NULL;
}

void *cb_store_allocate(cb_store *store, size_t count, size_t item_size, cb_error *error) {
    if (count > SIZE_MAX / 2 / item_size) {
        cb_fail_memory(error);
        return NULL;
    }
    size_t size = (count * item_size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    size_t next_block = store->block_size == 0              ? FIRST_BLOCK
                        : store->block_size < LARGEST_BLOCK ? 2 * store->block_size
                                                            : LARGEST_BLOCK;
    if (!store->room || size > store->room_size) {
        if (size > next_block / 2) {
            return allocate_block(store, size, error);
        }
        store->room = allocate_block(store, next_block, error);
        store->room_size = store->block_size = next_block;
        if (!store->room) {
            return NULL;
        }
    }
    store->room += size;
    store->room_size -= size;
    return store->room - size;
}

char *cb_store_string(cb_store *store, const char *text, cb_error *error) {
    size_t size = strlen(text) + 1;
    char *copy = cb_store_allocate(store, size, 1, error);
    return copy ? memcpy(copy, text, size) : NULL;
}

void cb_store_destroy(cb_store *store) {
    for (size_t i = store->kept_count; i-- > 0;) {
        store->kept[i].release(store->kept[i].object);
    }
    free(store->kept);
    cb_budget_close(&store->budget);
    *store = (cb_store){0};
}
