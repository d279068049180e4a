#include "formats/gltf/reader.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

// Some tools write null where they should leave the key out.
static void remove_nulls(json_t *json) {
    for (size_t i = 0; i < json_array_size(json); i++) {
        remove_nulls(json_array_get(json, i));
    }
    for (void *at = json_object_iter(json), *next; at; at = next) {
        next = json_object_iter_next(json, at);
        if (json_is_null(json_object_iter_value(at))) {
            json_object_del(json, json_object_iter_key(at));
        } else {
            remove_nulls(json_object_iter_value(at));
        }
    }
}

bool cb_gltf_open(cb_gltf *file, json_t *json) {
    static const char *const keys[CB_GLTF_KINDS] = {
        [CB_GLTF_ACCESSORS] = "accessors", [CB_GLTF_ANIMATIONS] = "animations",
        [CB_GLTF_BUFFERS] = "buffers",     [CB_GLTF_VIEWS] = "bufferViews",
        [CB_GLTF_CAMERAS] = "cameras",     [CB_GLTF_IMAGES] = "images",
        [CB_GLTF_MATERIALS] = "materials", [CB_GLTF_MESHES] = "meshes",
        [CB_GLTF_NODES] = "nodes",         [CB_GLTF_SAMPLERS] = "samplers",
        [CB_GLTF_SCENES] = "scenes",       [CB_GLTF_SKINS] = "skins",
        [CB_GLTF_TEXTURES] = "textures",   [CB_GLTF_TIMES] = "accessors"};
    remove_nulls(json);
    file->root = cb_field_root(json, NULL, file->error);
    for (int kind = 0; kind < CB_GLTF_KINDS; kind++) {
        cb_field *list = &file->lists[kind];
        *list = cb_member(&file->root, keys[kind]);
        file->made[kind] = cb_gltf_scratch(file, list, json_array_size(list->json), sizeof(void *));
        if (!file->made[kind] || !cb_check_list(list)) {
            return false;
        }
    }
    return true;
}

void cb_gltf_close(cb_gltf *file) {
    cb_table_destroy(&file->files);
    cb_table_destroy(&file->textures);
    cb_table_destroy(&file->geometries);
    cb_store_destroy(&file->scratch);
}

// ---- Values ----

bool cb_gltf_require(cb_field field) {
    return field.json || cb_reject(field.parent, "\"%s\" is missing", field.key);
}

bool cb_gltf_read_size(cb_field field, size_t *size) {
    int number = 0;
    bool read = cb_read_int(field, 0, INT_MAX, &number);
    *size = field.json && read ? (size_t)number : *size;
    return read;
}

cb_field cb_gltf_extension(const cb_field *owner, const char *name, cb_field *extensions) {
    *extensions = cb_member(owner, "extensions");
    return cb_member(extensions, name);
}

cb_mat4 cb_gltf_matrix(const double columns[16]) {
    cb_mat4 matrix = cb_mat4_identity();
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 4; column++) {
            matrix.m[row][column] = columns[4 * column + row];
        }
    }
    return matrix;
}

// ---- References ----

bool cb_gltf_names_one(cb_field reference) {
    return reference.json && json_number_value(reference.json) != -1;
}

bool cb_gltf_follow_in(const cb_field *list, cb_field reference, cb_field *entry) {
    size_t index = 0, count = json_array_size(list->json);
    if (!cb_gltf_require(reference) || !cb_gltf_read_size(reference, &index)) {
        return false;
    }
    if (index >= count) {
        return cb_reject(&reference, "no %s[%zu]; there are %zu, counted from 0", list->key, index,
                         count);
    }
    *entry = cb_item(list, index);
    return cb_check_object(entry, NULL);
}

bool cb_gltf_follow(const cb_gltf *file, cb_field reference, cb_gltf_kind kind, cb_field *entry) {
    return cb_gltf_follow_in(&file->lists[kind], reference, entry);
}

void *cb_gltf_load(cb_gltf *file, cb_field reference, cb_gltf_kind kind, cb_gltf_make_fn *make) {
    cb_field entry;
    if (!cb_gltf_follow(file, reference, kind, &entry)) {
        return NULL;
    }
    void **made = &file->made[kind][entry.index];
    *made = *made ? *made : make(file, &entry);
    return *made;
}

// ---- Memory ----

// Whoever sets a higher --max-memory has said what a file may cost.
static uint64_t allowance(const cb_gltf *file) {
    uint64_t most = CB_GLTF_FREE_EXPANSION + CB_GLTF_EXPANSION_RATIO * file->bytes_read;
    for (const cb_budget *budget = file->input->source->budget; budget; budget = budget->outer) {
        most = budget->limit > most ? budget->limit : most;
    }
    return most;
}

bool cb_gltf_spend(cb_gltf *file, const cb_field *user, size_t count, size_t item_size) {
    uint64_t most = allowance(file);
    if (item_size > 0 && count > (most - file->spent) / item_size) {
        cb_fail(file->error, CB_ERROR_LIMIT,
                "the model expands past %llu MiB, the limit for one of %llu bytes; a higher "
                "--max-memory allows more",
                (unsigned long long)(most >> 20), (unsigned long long)file->bytes_read);
        return cb_blame(user);
    }
    file->spent += (uint64_t)count * item_size;
    return true;
}

void *cb_gltf_allocate(cb_gltf *file, cb_store *store, const cb_field *user, size_t count,
                       size_t item_size) {
    if (!cb_gltf_spend(file, user, count, item_size)) {
        return NULL;
    }
    void *memory = cb_store_allocate(store, count, item_size, file->error);
    return memory || cb_blame(user) ? memory : NULL;
}

void *cb_gltf_scratch(cb_gltf *file, const cb_field *user, size_t count, size_t item_size) {
    return cb_gltf_allocate(file, &file->scratch, user, count, item_size);
}

void *cb_gltf_keep(cb_gltf *file, const cb_field *user, size_t count, size_t item_size) {
    return cb_gltf_allocate(file, &file->scene->store, user, count, item_size);
}

const char *cb_gltf_text(cb_gltf *file, const cb_field *user, const char *format, ...) {
    va_list values;
    va_start(values, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, values) + 1;
    va_end(values);
    char *text = cb_gltf_keep(file, user, size, 1);
    if (text) {
        va_start(values, format);
        vsnprintf(text, size, format, values);
        va_end(values);
    }
    return text;
}
