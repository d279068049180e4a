#include "poser/edit/paths.h"

#include "base/array.h"
#include "base/fail.h"
#include "io/path.h"
#include "poser/host/disk.h"

#include <stdlib.h>
#include <string.h>

static bool share_a_folder(const char *a, const char *b) {
    size_t top = strcspn(a + 1, "/") + 1;
    return strncmp(a, b, top) == 0 && b[top] == '/';
}

// Relative, so that the files can move together, unless the way would lead through the root. A
// name with no dot gets "./", or it would be a built-in's.
json_t *cb_json_path(const char *folder, const char *path, cb_error *error) {
    char real[PATH_MAX];
    char *whole = cb_real_folder(path, real, NULL) ? cb_path_join(real, cb_path_name(path)) : NULL;
    char *relative = whole ? cb_path_relative(folder, whole) : NULL;
    json_t *name = NULL;
    if (relative) {
        name = json_sprintf("%s%s", cb_names_a_file(relative) ? "" : "./",
                            share_a_folder(folder, whole) ? relative : whole);
    }
    if (!name) {
        cb_error_set(error, CB_ERROR_FILE, "%s: %s", path,
                     relative ? "a scene can only name files in UTF-8" : "no such folder");
    }
    free(whole);
    free(relative);
    return name;
}

// Called for each string of a node that may be a path, to change in place. With `or_name`, it may
// also be the name of a clip or a model, dots and all.
typedef bool path_fn(json_t *string, bool or_name, const void *context);

static bool each_path(json_t *node, path_fn *take, const void *context) {
    static const char *const keys[] = {"model", "clip",   "joint_map", "bones",      "skin",
                                       "cape",  "elytra", "armor",     "right_hand", "left_hand"};
    bool done = true;
    for (size_t i = 0; done && i < CB_COUNT(keys); i++) {
        json_t *value = json_object_get(node, keys[i]);
        done = !json_is_string(value) || take(value, i < 2, context);
        for (size_t item = 0; done && item < json_array_size(value); item++) {
            json_t *element = json_array_get(value, item);
            done = !json_is_string(element) || take(element, false, context);
        }
    }
    return done;
}

typedef struct origin {
    const char *folder, *text;
} origin;

static bool shorten(json_t *string, bool or_name, const void *context) {
    (void)or_name;
    const origin *scene = context;
    const char *path = json_string_value(string);
    json_t *name = path[0] == '/' && !strstr(scene->text, path)
                       ? cb_json_path(scene->folder, path, NULL)
                       : NULL;
    if (name) {
        json_string_set(string, json_string_value(name));
    }
    json_decref(name);
    return true;
}

void cb_shorten_paths(json_t *node, const char *folder, const char *text) {
    each_path(node, shorten, &(origin){folder, text});
}

typedef struct move {
    const char *from, *to;
    const json_t *models; // the scene's own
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

// A name is a path only if there is such a file, and nothing of the scene's has that name.
static bool rebase(json_t *string, bool or_name, const void *context) {
    const move *m = context;
    const char *old = json_string_value(string);
    if (!old || old[0] == '/' ||
        (or_name && (!cb_names_a_file(old) || json_object_get(m->models, old)))) {
        return true;
    }
    char *whole = resolved(m->from, old), *relative = whole ? cb_path_relative(m->to, whole) : NULL;
    bool done = relative && ((or_name && !cb_facts_of(whole).exists && !strchr(old, '/')) ||
                             json_string_set_nocheck(string, relative) == 0);
    free(whole);
    free(relative);
    return done;
}

static bool rebase_node(json_t *node, const move *m) {
    bool done = each_path(node, rebase, m);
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
    json_t *value, *nodes = json_object_get(json, "nodes"),
                   *models = json_object_get(json, "models");
    move m = {from, to, models};
    bool done = true;
    const char *name;
    json_object_foreach(json_object_get(json, "materials"), name, value) {
        done = done && rebase(json_object_get(value, "texture"), false, &m);
    }
    json_object_foreach(models, name, value) {
        done = done && rebase_node(value, &m);
    }
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        done = done && rebase_node(json_array_get(nodes, i), &m);
    }
    return done;
}
