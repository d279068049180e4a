#include "formats/scene/loader.h"

#include <stdlib.h>
#include <string.h>

void cb_loader_warn(const cb_loader *loader, const cb_field *field, const char *message) {
    cb_error warning;
    cb_error_set(&warning, CB_OK, "%s", message);
    cb_field_locate(field, &warning);
    cb_warn(&loader->options.source.warnings, "%s", warning.message);
}

// A field with no parent is an option's, as cb_figure_member makes them.
const char *cb_loader_path(cb_loader *loader, const cb_field *field) {
    const char *name = "";
    if (!cb_read_string(*field, &name)) {
        return NULL;
    }
    char *path = (field->parent ? cb_source_locate : cb_source_locate_trusted)(
        &loader->options.source, loader->folder, name, field->error);
    return (path && cb_store_keep(&loader->scratch, path, free, field->error)) || cb_blame(field)
               ? path
               : NULL;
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
