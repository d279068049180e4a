#include "formats/scene/loader.h"
#include "base/array.h"
#include "io/path.h"
#include "scene/person/person.h"
#include "scene/person/stage.h"

#include <stdlib.h>
#include <string.h>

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
    for (cb_known kind = 0; kind < CB_KNOWN_KINDS; kind++) {
        loader->known[kind].outer = &leader->known[kind];
    }
}

cb_scene *cb_loader_end(cb_loader *loader, bool keep) {
    for (cb_known kind = 0; kind < CB_KNOWN_KINDS; kind++) {
        cb_table_destroy(&loader->known[kind]);
    }
    cb_store_destroy(&loader->scratch);
    if (!keep) {
        cb_scene_destroy(loader->scene);
    }
    return keep ? loader->scene : NULL;
}

const void *cb_loader_recall(const cb_loader *loader, cb_known kind, const char *key) {
    return cb_table_find(&loader->known[kind], key);
}

const void *cb_loader_remember(cb_loader *loader, cb_known kind, const char *key, const void *thing,
                               const cb_field *field) {
    bool kept = thing && cb_table_add(&loader->known[kind], key, thing, field->error);
    return kept || cb_blame(field) ? thing : NULL;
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

cb_field cb_figure_member(const cb_loader *loader, const cb_field *node, const char *key) {
    const cb_overrides *given = &loader->options.overrides;
    const struct {
        const char *key, *option, *value;
    } options[] = {{"model", "--model", given->model},
                   {"skin", "--skin", given->skin},
                   {"arms", "--arms", given->arms},
                   {"overlay", "--overlay", given->overlay},
                   {"armor", "--armor", given->armor},
                   {"cape", "--cape", given->cape},
                   {"elytra", "--elytra", given->elytra},
                   {"right_hand", "--right-hand", given->right_hand},
                   {"left_hand", "--left-hand", given->left_hand},
                   {"pose", "--pose", given->pose},
                   {"clip", "--clip", given->clip},
                   {"joint_map", "--joint-map", given->joint_map},
                   {"clip_up", "--clip-up", given->clip_up},
                   {"clip_range", "--clip-range", given->clip_range},
                   {"clip_blend", "--clip-blend", given->clip_blend},
                   {"plant_feet", "--plant-feet", given->plant_feet ? "" : NULL}};
    cb_field field = cb_member(node, key);
    for (size_t i = 0; node->json == loader->overridden && i < CB_COUNT(options); i++) {
        if (options[i].value && strcmp(key, options[i].key) == 0) {
            return cb_field_root(field.json, options[i].option, field.error);
        }
    }
    return field;
}

json_t *cb_first_figure(const json_t *nodes) {
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        json_t *node = json_array_get(nodes, i);
        const char *model = json_string_value(json_object_get(node, "model"));
        node = model && strcmp(model, CB_STAGE_NAME) != 0
                   ? node
                   : cb_first_figure(json_object_get(node, "children"));
        if (node) {
            return node;
        }
    }
    return NULL;
}

bool cb_names_the_person(const cb_loader *loader, const char *name) {
    return name && strcmp(name, CB_PERSON_NAME) == 0 &&
           !json_object_get(json_object_get(loader->root.json, "models"), name);
}
