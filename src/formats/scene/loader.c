#include "formats/scene/loader.h"
#include "base/array.h"
#include "io/path.h"

#include <stdlib.h>
#include <string.h>

static const size_t table_offsets[] = {
    offsetof(cb_loader, materials), offsetof(cb_loader, meshes),      offsetof(cb_loader, models),
    offsetof(cb_loader, textures),  offsetof(cb_loader, made_models), offsetof(cb_loader, motions),
    offsetof(cb_loader, clips)};

static cb_table *table_of(const cb_loader *loader, size_t index) {
    return (cb_table *)((const char *)loader + table_offsets[index]);
}

bool cb_loader_begin(cb_loader *loader, cb_field root, const char *folder,
                     const cb_load_options *options) {
    *loader = (cb_loader){.scene = cb_scene_create(root.error),
                          .root = root,
                          .folder = folder,
                          .options = *options,
                          .scratch.budget.outer = options->source.budget};
    loader->options.source.bytes_read = &loader->bytes_read;
    if (loader->scene) {
        loader->scene->store.budget.outer = options->source.budget;
    }
    return loader->scene != NULL;
}

void cb_loader_follow(cb_loader *loader, const cb_loader *leader) {
    loader->leader = leader;
    for (size_t i = 0; i < CB_COUNT(table_offsets); i++) {
        table_of(loader, i)->outer = table_of(leader, i);
    }
}

cb_scene *cb_loader_end(cb_loader *loader, bool keep) {
    for (size_t i = 0; i < CB_COUNT(table_offsets); i++) {
        cb_table_destroy(table_of(loader, i));
    }
    cb_store_destroy(&loader->scratch);
    if (!keep) {
        cb_scene_destroy(loader->scene);
    }
    return keep ? loader->scene : NULL;
}

void cb_loader_warn(const cb_loader *loader, const cb_field *field, const char *message) {
    if (loader->leader || loader->on_trial) { // it has been said, or will be
        return;
    }
    cb_error warning;
    cb_error_set(&warning, CB_OK, "%s", message);
    cb_field_locate(field, &warning);
    cb_warn(&loader->options.source.warnings, "%s", warning.message);
}

// The document has an option's path made absolute, but messages should have it as it was typed.
static const char *as_typed(const cb_loader *loader, const char *name) {
    size_t length = loader->working_folder ? strlen(loader->working_folder) : 0;
    return length > 0 && strncmp(name, loader->working_folder, length) == 0 ? name + length : name;
}

// A field with no parent is an option's, as cb_figure_member makes them.
static char *locate(const cb_loader *loader, const cb_field *field, const char *name,
                    cb_error *error) {
    const cb_source *source = &loader->options.source;
    return field->parent ? cb_source_locate(source, loader->folder, name, error)
                         : cb_source_locate_trusted(source, NULL, as_typed(loader, name), error);
}

const char *cb_loader_path(cb_loader *loader, const cb_field *field) {
    const char *name = "";
    if (!cb_read_string(*field, &name)) {
        return NULL;
    }
    char *path = locate(loader, field, name, field->error);
    bool kept = path && cb_store_keep(&loader->scratch, path, free, field->error);
    if (!kept) {
        cb_blame(field);
        return NULL;
    }
    return path;
}

bool cb_loader_has_file(const cb_loader *loader, const cb_field *field, const char *name) {
    char *path = locate(loader, field, name, NULL);
    bool exists = path && cb_source_has(&loader->options.source, path);
    free(path);
    return exists;
}

bool cb_loader_names_file(const cb_loader *loader, const cb_field *field) {
    const char *name = json_string_value(field->json);
    if (!name || cb_names_a_file(name) || (!field->parent && strcmp(name, "-") == 0)) {
        return name != NULL;
    }
    return cb_loader_has_file(loader, field, name);
}

size_t cb_loader_held(const cb_loader *loader) {
    return atomic_load(&loader->scene->store.budget.used);
}

bool cb_loader_admit(cb_loader *loader, size_t held_before, cb_error *error) {
    enum { FREE_MEGABYTES = 400, BYTES_A_BYTE = 256 };
    if (cb_budget_is_limited(loader->options.source.budget)) {
        return true;
    }
    loader->bytes_grown += cb_loader_held(loader) - held_before;
    size_t megabytes = loader->bytes_grown >> 20;
    return megabytes <= FREE_MEGABYTES + (loader->bytes_read >> 10) * BYTES_A_BYTE / 1024 ||
           cb_fail(error, CB_ERROR_LIMIT,
                   "%zu kB of files have grown into %zu MB; the limit is %d MB and %d times their "
                   "size, unless --max-memory sets another",
                   loader->bytes_read >> 10, megabytes, FREE_MEGABYTES, BYTES_A_BYTE);
}

bool cb_loader_spend(cb_loader *loader, const cb_field *field, size_t count) {
    loader->joint_poses += count;
    return loader->joint_poses <= CB_MAX_JOINT_POSES ||
           cb_fail(field->error, CB_ERROR_LIMIT,
                   "the figures and keys hold more than %d joint poses", CB_MAX_JOINT_POSES) ||
           cb_blame(field);
}

void cb_suggest_keys(cb_suggestion *suggestion, json_t *object) {
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        if (strcmp(json_object_iter_key(at), "comment") != 0) {
            cb_suggest(suggestion, json_object_iter_key(at));
        }
    }
}
