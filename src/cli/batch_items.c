#include "cli/batch_items.h"

#include "base/array.h"
#include "formats/model_file.h"
#include "io/folder.h"
#include "io/path.h"
#include "io/table.h"

#include <stdlib.h>
#include <string.h>

typedef struct lister {
    cb_batch_items *items;
    cb_options *options;
    cb_destination folder;
    cb_batch_kind kind;
    cb_table owners; // an output → the first input that wants it
    cb_error *error;
} lister;

// The input's name with the format's ending.
static const char *name_output(lister *list, const char *input) {
    const char *name = cb_path_name(input);
    bool has_ending = cb_path_ends_with(name, ".png") || cb_has_model_ending(name);
    int stem = (int)(has_ending ? (size_t)(strrchr(name, '.') - name) : strlen(name));
    cb_bytes path = {0};
    cb_bytes_printf(&path, "%s/%.*s.%s", list->folder.path, stem, name,
                    cb_format_names[list->folder.format]);
    bool kept = (!path.failed || cb_fail_memory(list->error)) &&
                cb_store_keep(&list->items->store, path.data, free, list->error);
    return kept ? (const char *)path.data : NULL;
}

static bool add_item(lister *list, const char *path, bool is_model) {
    cb_batch_items *items = list->items;
    const char *input = cb_store_string(&items->store, path, list->error);
    const char *output = input ? name_output(list, input) : NULL;
    if (!output || !(CB_RESERVE(items->at, items->capacity, items->count + 1) ||
                     cb_fail_memory(list->error))) {
        return false;
    }
    const char *rival = cb_table_find(&list->owners, output);
    items->at[items->count++] = (cb_batch_item){input, output, is_model, rival, false};
    items->model_count += is_model;
    return rival || cb_table_add(&list->owners, output, input, list->error);
}

static bool add_those(lister *list, const cb_paths *files, bool models) {
    for (size_t i = 0; i < files->count; i++) {
        const char *path = files->at[i];
        bool wanted = models ? cb_has_model_ending(path) : cb_path_ends_with(path, ".png");
        if (wanted && !add_item(list, path, models)) {
            return false;
        }
    }
    return true;
}

// Beside models, PNG files are their textures. So a folder gives one kind or the other.
static bool add_folder(lister *list, const char *folder) {
    cb_paths files = {0};
    size_t before = list->items->count;
    bool added = cb_list_files(folder, "", false, &files, list->error) &&
                 (list->kind == CB_BATCH_MODELS || add_those(list, &files, false)) &&
                 (list->items->count > before || add_those(list, &files, true));
    cb_paths_destroy(&files);
    return added;
}

static bool add_operand(lister *list, char *path) {
    cb_options *options = list->options;
    if (cb_is_folder(path)) {
        return add_folder(list, path);
    }
    if (cb_path_ends_with(path, ".png") || cb_has_model_ending(path)) {
        return add_item(list, path, cb_has_model_ending(path));
    }
    cb_content content = cb_content_at(&options->load.source, path);
    bool is_shared = content == CB_CONTENT_JSON || content == CB_CONTENT_BVH ||
                     (content == CB_CONTENT_OTHER && cb_path_ends_with(path, ".json"));
    return is_shared ? cb_options_take_inputs(options, &path, 1, list->error)
                     : add_item(list, path,
                                cb_content_is_model(content) ||
                                    (content == CB_CONTENT_OTHER && list->kind == CB_BATCH_MODELS));
}

bool cb_batch_items_list(cb_batch_items *items, cb_options *options, cb_destination folder,
                         cb_batch_kind kind, char *const *operands, int count, cb_error *error) {
    lister list = {items, options, folder, kind, .error = error};
    bool listed = true;
    for (int i = 0; listed && i < count; i++) {
        listed = add_operand(&list, operands[i]);
    }
    cb_table_destroy(&list.owners);
    return listed && (items->count > 0 ||
                      cb_fail(error, CB_ERROR_INVALID,
                              kind == CB_BATCH_SKINS ? "--skins: no PNG files were named"
                                                     : "--models: no model files were named"));
}

void cb_batch_items_destroy(cb_batch_items *items) {
    cb_store_destroy(&items->store);
    free(items->at);
    *items = (cb_batch_items){0};
}
