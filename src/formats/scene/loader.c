#include "formats/scene/loader.h"

#include "io/path.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void cb_loader_warn(const cb_loader *loader, const cb_field *field, const char *message) {
    cb_error warning;
    cb_error_set(&warning, CB_OK, "%s", message);
    cb_field_locate(field, &warning);
    cb_warn(&loader->options.warnings, "%s", warning.message);
}

// A scene saved on Windows has backslashes. They stay only if a file really has them in its name.
const char *cb_loader_path(cb_loader *loader, const cb_field *field) {
    const char *name = NULL;
    if (!cb_read_string(*field, &name) ||
        (!(name && name[0]) && !cb_reject(field, "the path is empty"))) {
        return NULL;
    }
    char *path = cb_path_join(loader->folder, name);
    if (!path) {
        cb_fail_memory(field->error);
        return NULL;
    }
    if (strchr(name, '\\') && access(path, F_OK) != 0) {
        for (char *c = path + strlen(path) - strlen(name); *c; c++) {
            *c = (char)(*c == '\\' ? '/' : *c);
        }
    }
    return cb_store_keep(&loader->scratch, path, free, field->error) ? path : NULL;
}

void cb_loader_reading(const cb_loader *loader, const char *path) {
    if (loader->options.on_file) {
        loader->options.on_file(loader->options.context, path);
    }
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
