// Pointers by name. A Jansson object does the hashing.
#ifndef CB_IO_TABLE_H
#define CB_IO_TABLE_H

#include <cubist/error.h>

#include <jansson.h>
#include <stdbool.h>

// All zeros is empty. The table does not own what it points to.
typedef struct cb_table {
    json_t *indices;
    const void **items;
    size_t count, capacity;
    const struct cb_table *outer; // or NULL: where to look for a name that is not here
} cb_table;

const void *cb_table_find(const cb_table *table, const char *name); // or NULL
bool cb_table_add(cb_table *table, const char *name, const void *item, cb_error *error);
void cb_table_destroy(cb_table *table);

#endif
