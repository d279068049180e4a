// What a batch is to render: its files, and the name that each is written to.
#ifndef CB_CLI_BATCH_ITEMS_H
#define CB_CLI_BATCH_ITEMS_H

#include "cli/batch.h"

typedef struct cb_batch_item {
    const char *input, *output;
    bool is_model;
    const char *rival; // an earlier input that has the same output, or NULL
    bool waits;        // it is too big to load beside others
} cb_batch_item;

// All zeros is none.
typedef struct cb_batch_items {
    cb_batch_item *at;
    size_t count, capacity;
    size_t model_count;
    cb_store store;
} cb_batch_items;

// A scene or a BVH file among the operands goes to the options instead.
bool cb_batch_items_list(cb_batch_items *items, cb_options *options, cb_destination folder,
                         cb_batch_kind kind, char *const *operands, int count, cb_error *error);
void cb_batch_items_destroy(cb_batch_items *items);

#endif
