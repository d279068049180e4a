#include "poser/edit/paths.h"

#include "base/fail.h"
#include "io/bytes.h"
#include "io/path.h"

#include <stdlib.h>
#include <string.h>

// For free(). Both arguments are absolute, and `folder` has no symbolic links in it.
static char *relative_path(const char *folder, const char *path) {
    size_t shared = 0; // the length of the folders that both start with, and a slash
    for (size_t i = 0; path[i] && (folder[i] == path[i] || (!folder[i] && path[i] == '/')); i++) {
        shared = path[i] == '/' ? i + 1 : shared;
        if (!folder[i]) {
            break;
        }
    }
    cb_bytes relative = {0};
    for (size_t i = shared; i < strlen(folder); i++) {
        cb_bytes_append_text(&relative, i == shared || folder[i] == '/' ? "../" : "");
    }
    cb_bytes_append_text(&relative, path + shared);
    if (relative.failed) {
        free(relative.data);
        return NULL;
    }
    return (char *)relative.data;
}

static bool share_a_folder(const char *a, const char *b) {
    size_t top = strcspn(a + 1, "/") + 1;
    return strncmp(a, b, top) == 0 && b[top] == '/';
}

// Relative, so that the files can move together, unless the way would lead through the root. A
// name with no dot gets "./", or it would be a built-in's.
json_t *cb_json_path(const char *folder, const char *path, cb_error *error) {
    char *own = cb_path_folder(path), *real = own ? realpath(own, NULL) : NULL;
    char *whole = real ? cb_path_join(real, cb_path_name(path)) : NULL;
    char *relative = whole ? relative_path(folder, whole) : NULL;
    json_t *name = NULL;
    if (relative) {
        name = json_sprintf("%s%s", cb_names_a_file(relative) ? "" : "./",
                            share_a_folder(folder, whole) ? relative : whole);
    }
    if (!name) {
        cb_error_set(error, CB_ERROR_FILE, "%s: %s", path,
                     relative ? "a scene can only name files in UTF-8" : "no such folder");
    }
    free(own);
    free(real);
    free(whole);
    free(relative);
    return name;
}

typedef struct move {
    const char *from, *to;
} move;

// `folder` has no links in it, so each leading ".." simply takes a name off it.
static char *resolved(const char *folder, const char *path) {
    char *above = strdup(folder);
    for (; above && strncmp(path, "../", 3) == 0; path += 3) {
        char *slash = strrchr(above, '/');
        slash[slash == above] = '\0';
    }
    char *whole = above ? cb_path_join(above, path) : NULL;
    free(above);
    return whole;
}

static bool rebase(json_t *object, const char *key, move m) {
    const char *old = json_string_value(json_object_get(object, key));
    if (!old || old[0] == '/' || (strcmp(key, "clip") == 0 && !cb_names_a_file(old))) {
        return true;
    }
    char *whole = resolved(m.from, old), *relative = whole ? relative_path(m.to, whole) : NULL;
    bool done = relative && json_object_set_new(object, key, json_string_nocheck(relative)) == 0;
    free(whole);
    free(relative);
    return done;
}

static bool rebase_node(json_t *node, move m) {
    bool done = rebase(node, "skin", m) && rebase(node, "clip", m) && rebase(node, "joint_map", m);
    json_t *children = json_object_get(node, "children");
    for (size_t i = 0; done && i < json_array_size(children); i++) {
        done = rebase_node(json_array_get(children, i), m);
    }
    return done;
}

bool cb_rebase_paths(json_t *json, const char *from, const char *to) {
    if (strcmp(from, to) == 0) {
        return true;
    }
    move m = {from, to};
    bool done = true;
    const char *name;
    json_t *value, *nodes = json_object_get(json, "nodes");
    json_object_foreach(json_object_get(json, "materials"), name, value) {
        done = done && rebase(value, "texture", m);
    }
    json_object_foreach(json_object_get(json, "models"), name, value) {
        done = done && rebase_node(value, m);
    }
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        done = done && rebase_node(json_array_get(nodes, i), m);
    }
    return done;
}
