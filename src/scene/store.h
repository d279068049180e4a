// Memory and objects that are all freed together.
#ifndef CB_SCENE_STORE_H
#define CB_SCENE_STORE_H

#include "base/budget.h"

#include <stdbool.h>
#include <stddef.h>

typedef void cb_release_fn(void *object);

// All zeros is an empty store.
typedef struct cb_store {
    struct cb_kept *kept;
    size_t kept_count, kept_capacity;
    char *room; // what is left of the newest block
    size_t room_size, block_size;
    cb_budget budget; // counts the blocks; set `outer` first, and take from it for what is kept
} cb_store;

// Takes over `object`. On failure it is released at once.
bool cb_store_keep(cb_store *store, void *object, cb_release_fn *release, cb_error *error);

// Zeroed, and aligned for any type.
void *cb_store_allocate(cb_store *store, size_t count, size_t item_size, cb_error *error);
char *cb_store_string(cb_store *store, const char *text, cb_error *error);

void cb_store_destroy(cb_store *store);

#endif
