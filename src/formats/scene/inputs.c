#include "formats/scene/inputs.h"

#include "base/array.h"
#include "formats/model_file.h"
#include "io/file.h"
#include "io/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool cb_inputs_hold(cb_inputs *inputs, cb_source *source, const char *name, const void *data,
                    size_t size, cb_error *error) {
    char *own_name = cb_store_string(&inputs->store, name, error);
    void *copy = own_name ? cb_store_allocate(&inputs->store, size, 1, error) : NULL;
    if (!copy) {
        return cb_fail_in(error, "%s", name);
    }
    const cb_held_file *namesake = cb_source_held(source, name);
    size_t index = namesake ? (size_t)(namesake - source->held) : source->held_count;
    if (!CB_RESERVE(inputs->held, inputs->held_capacity, index + 1)) {
        return cb_fail_memory(error);
    }
    inputs->held[index] =
        (cb_held_file){own_name, size > 0 ? memcpy(copy, data, size) : copy, size};
    source->held = inputs->held;
    source->held_count += !namesake;
    return true;
}

void cb_inputs_destroy(cb_inputs *inputs) {
    cb_store_destroy(&inputs->store);
    free(inputs->held);
    *inputs = (cb_inputs){0};
}

// CB_CONTENT_OTHER unless the start of a file on disk settles it. JSON may turn out to be a model
// at its very last key.
static cb_content content_by_start(const cb_source *source, const char *path) {
    if (cb_source_held(source, path) || !cb_source_has(source, path)) {
        return CB_CONTENT_OTHER;
    }
    uint8_t start[8192];
    cb_bytes bytes = {.data = start, .size = cb_file_peek(path, start, sizeof start)};
    cb_content content = cb_content_of(&bytes);
    return content == CB_CONTENT_JSON ? CB_CONTENT_OTHER : content;
}

cb_content cb_content_at(const cb_source *source, const char *path) {
    cb_content content = content_by_start(source, path);
    cb_bytes bytes;
    if (content == CB_CONTENT_OTHER && cb_source_has(source, path) &&
        cb_source_read(source, path, CB_MAX_MODEL_FILE_SIZE, &bytes, NULL)) {
        content = cb_content_of(&bytes);
        cb_source_release(source, &bytes);
    }
    return content;
}

// A file too damaged to be known goes to the reader that its name suggests, for the better message.
static cb_content content_by_name(const char *path) {
    if (cb_path_ends_with(path, ".png")) {
        return CB_CONTENT_IMAGE;
    }
    if (cb_path_ends_with(path, ".bvh")) {
        return CB_CONTENT_BVH;
    }
    static const char *const foreign[] = {".fbx", ".obj", ".dae", ".stl", ".blend", ".usdz"};
    bool model = cb_has_model_ending(path);
    for (size_t i = 0; i < CB_COUNT(foreign); i++) {
        model |= cb_path_ends_with(path, foreign[i]);
    }
    return model ? CB_CONTENT_GLTF : CB_CONTENT_JSON;
}

static bool examine(cb_inputs *inputs, cb_source *source, const char *path, cb_content *content,
                    cb_error *error) {
    cb_bytes bytes;
    if (!cb_source_read(source, path, CB_MAX_MODEL_FILE_SIZE, &bytes, error)) {
        return false;
    }
    *content = cb_content_of(&bytes);
    *content = *content == CB_CONTENT_OTHER ? content_by_name(path) : *content;
    bool again = cb_source_has(source, path) ||
                 cb_inputs_hold(inputs, source, path, bytes.data, bytes.size, error);
    cb_source_release(source, &bytes);
    return again;
}

bool cb_inputs_add(cb_inputs *inputs, cb_load_options *options, const char *path, cb_error *error) {
    cb_content content = content_by_start(&options->source, path);
    if (content == CB_CONTENT_OTHER && !examine(inputs, &options->source, path, &content, error)) {
        return false;
    }
    cb_overrides *given = &options->overrides;
    const char **slot = cb_content_is_model(content)  ? &given->model
                        : content == CB_CONTENT_IMAGE ? &given->skin
                        : content == CB_CONTENT_BVH   ? &given->clip
                                                      : &inputs->scene;
    if (*slot) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "\"%s\" is one argument too many, since \"%s\" is the %s; name an output "
                       "with -o",
                       path, *slot,
                       slot == &given->model  ? "model"
                       : slot == &given->skin ? "skin"
                       : slot == &given->clip ? "clip"
                                              : "scene");
    }
    // So that a file called "walk" is not taken for the built-in clip.
    bool plain = cb_names_a_file(path) || cb_source_held(&options->source, path);
    char *kept = cb_store_allocate(&inputs->store, strlen(path) + 3, 1, error);
    *slot = kept;
    return kept && sprintf(kept, "%s%s", plain ? "" : "./", path) > 0;
}
