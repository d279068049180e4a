#include "formats/scene/recordings.h"

#include "formats/bvh/bvh.h"
#include "formats/scene/clip_names.h"
#include "formats/scene/inputs.h"

#include <stdio.h>
#include <stdlib.h>

// A BVH file. Loaders that follow this one may be reading it on other threads.
typedef struct recording {
    const char *path;
    cb_motion motion;
} recording;

static void release_recording(void *object) {
    cb_motion_destroy(&((recording *)object)->motion);
    free(object);
}

// Zero for "auto".
static bool read_up(const cb_loader *loader, const cb_field *node, cb_vec3 *up) {
    static const char *const names[] = {"auto", "x", "y", "z", "-x", "-y", "-z", NULL};
    static const cb_vec3 axes[] = {{0, 0, 0},  {1, 0, 0},  {0, 1, 0}, {0, 0, 1},
                                   {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
    int index = 0;
    bool read = cb_read_choice(cb_figure_member(loader, node, "clip_up"), "axis", names, &index);
    *up = axes[index];
    return read;
}

static recording *read_recording(cb_loader *loader, const char *path, cb_error *error) {
    recording *fresh = calloc(1, sizeof *fresh);
    if (!(fresh || cb_fail_memory(error)) ||
        !cb_store_keep(&loader->scratch, fresh, release_recording, error) ||
        !cb_bvh_read(&loader->options.source, path, &fresh->motion, error)) {
        return NULL;
    }
    fresh->path = path;
    return fresh;
}

static const recording *load_recording(cb_loader *loader, const cb_field *node, cb_field clip) {
    cb_vec3 up;
    const char *path = read_up(loader, node, &up) ? cb_loader_path(loader, &clip) : NULL;
    if (!path) {
        return NULL;
    }
    char key[sizeof(cb_file_key) + 16];
    snprintf(key, sizeof key, "%d %d %d %s", (int)up.x, (int)up.y, (int)up.z,
             cb_source_identify(&loader->options.source, path).text);
    const recording *known = cb_loader_recall(loader, CB_KNOWN_RECORDINGS, key);
    if (known) {
        return known;
    }
    recording *source = read_recording(loader, path, clip.error);
    if (source) {
        source->motion.up = up;
    }
    return cb_loader_remember(loader, CB_KNOWN_RECORDINGS, key, source, &clip);
}

static void blame_recording(const recording *source, const cb_field *clip) {
    cb_error_prefix(clip->error, "%s", source->path);
    cb_blame(clip);
}

void cb_preload_recording(cb_loader *loader, const cb_field *node) {
    cb_field clip = cb_figure_member(loader, node, "clip");
    const char *path = cb_clip_is_file(loader, node, NULL) ? cb_loader_path(loader, &clip) : NULL;
    if (path && cb_content_at(&loader->options.source, path) == CB_CONTENT_BVH) {
        load_recording(loader, node, clip);
    }
}

static cb_file_key skeleton_key(const recording *source) {
    cb_file_key key;
    snprintf(key.text, sizeof key.text, "skeleton %p", (const void *)source);
    return key;
}

// NULL if none has been made.
static const cb_model *skeleton_of(const cb_loader *loader, const recording *source) {
    return cb_loader_recall(loader, CB_KNOWN_MODELS, skeleton_key(source).text);
}

const cb_model *cb_load_skeleton(cb_loader *loader, const cb_field *node) {
    cb_field bones = cb_member(node, "bones"), use = cb_figure_member(loader, node, "model");
    cb_field clip = bones.json ? bones : cb_figure_member(loader, node, "clip");
    if (!bones.json && !cb_clip_is_file(loader, node, NULL)) {
        cb_reject(&use, "the skeleton is a BVH file's own bones, so it needs one as its clip");
        return NULL;
    }
    const recording *source = load_recording(loader, node, clip);
    const cb_model *skeleton = source ? skeleton_of(loader, source) : NULL;
    if (!source || skeleton) {
        return skeleton;
    }
    skeleton = cb_skeleton_model(loader->scene, &source->motion, node->error);
    if (!skeleton) {
        blame_recording(source, &clip);
        return NULL;
    }
    return cb_loader_remember(loader, CB_KNOWN_MODELS, skeleton_key(source).text, skeleton, &clip);
}

static void release_json(void *json) {
    json_decref(json);
}

// A map in a file of its own becomes the root of that file.
static bool open_joint_map(cb_loader *loader, cb_field *field) {
    if (!json_is_string(field->json)) {
        return true;
    }
    const char *path = cb_loader_path(loader, field);
    json_t *json = path ? cb_json_read(&loader->options.source, path, field->error) : NULL;
    if (!json || !cb_store_keep(&loader->scratch, json, release_json, field->error)) {
        return path && cb_blame(field);
    }
    *field = cb_field_root(json, path, field->error);
    return true;
}

bool cb_read_joint_map(cb_loader *loader, cb_field field, cb_joint_map *map, cb_bytes *key) {
    if (!open_joint_map(loader, &field) || !cb_check_object(&field, NULL)) {
        return false;
    }
    cb_joint_pair *pairs = cb_store_allocate(&loader->scratch, json_object_size(field.json) + 1,
                                             sizeof *pairs, field.error);
    *map = (cb_joint_map){pairs, 0};
    for (cb_field pair = {0}; pairs && cb_next_member(&field, &pair); map->count++) {
        pairs[map->count].ours = pair.key;
        if (!cb_read_string(pair, &pairs[map->count].theirs)) {
            return false;
        }
        cb_bytes_printf(key, "\n%s\n%s", pair.key, pairs[map->count].theirs);
    }
    return pairs != NULL;
}

const cb_clip *cb_load_captured_clip(cb_loader *loader, const cb_field *node, const cb_field *field,
                                     const cb_model *model, cb_retarget_options options) {
    const recording *source = load_recording(loader, node, *field);
    if (!source) {
        return NULL;
    }
    cb_error warning = {0};
    options.warning = &warning;
    bool is_skeleton = model->bare == skeleton_of(loader, source);
    const cb_clip *made =
        is_skeleton ? cb_skeleton_clip(loader->scene, &source->motion, field->error)
                    : cb_retarget(loader->scene, &source->motion, model, options, field->error);
    if (!made) {
        blame_recording(source, field);
    } else if (warning.message[0]) {
        cb_warn(&loader->options.source.warnings, "%s: %s", source->path, warning.message);
    }
    if (is_skeleton && options.plant_feet) {
        cb_field plant = cb_figure_member(loader, node, "plant_feet");
        cb_loader_warn(loader, &plant,
                       "this does nothing to the skeleton, which shows the file as it is");
    }
    return made;
}
