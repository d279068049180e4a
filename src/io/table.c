#include "io/table.h"

#include "base/array.h"
#include "base/fail.h"

#include <stdlib.h>

const void *cb_table_find(const cb_table *table, const char *name) {
    const json_t *index = json_object_get(table->indices, name);
    if (!index) {
        return table->outer ? cb_table_find(table->outer, name) : NULL;
    }
    return table->items[json_integer_value(index)];
}

bool cb_table_add(cb_table *table, const char *name, const void *item, cb_error *error) {
    table->indices = table->indices ? table->indices : json_object();
    if (!CB_RESERVE(table->items, table->capacity, table->count + 1) ||
        json_object_set_new_nocheck(table->indices, name, json_integer((json_int_t)table->count))) {
        return cb_fail_memory(error);
    }
    table->items[table->count++] = item;
    return true;
}

void cb_table_destroy(cb_table *table) {
    json_decref(table->indices);
    free(table->items);
    *table = (cb_table){0};
}
