// Arbitrary bytes as a scene file, through to a small render.
#include "harness.h"

#include "formats/scene/scene_file.h"

#include <stdlib.h>
#include <string.h>

#define MAX_NODES 20000 // more are allowed, but would make each run slow

// With no separator left in any string, a path cannot lead out of the scene's folder.
static void confine_paths(json_t *value) {
    if (json_is_string(value)) {
        char *text = strdup(json_string_value(value));
        for (char *at = text; (at = strpbrk(at, "/\\~"));) {
            *at = '_';
        }
        json_string_set_nocheck(value, text);
        free(text);
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        confine_paths(json_array_get(value, i));
    }
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        confine_paths(json_object_iter_value(at));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    cb_error error = {0};
    cb_scene *scene = NULL;
    json_t *document = cb_json_parse(data, size, "fuzz.json", NULL, &error);
    if (document) {
        confine_paths(document);
        scene = cb_scene_from_json(document, "fuzz.json", FUZZ_FILES, NULL, &error);
    }
    if (!scene) {
        require_reason(&error);
    } else if (scene->root->totals.nodes <= MAX_NODES) {
        render_small(scene);
    }
    cb_scene_destroy(scene);
    json_decref(document);
    return 0;
}
