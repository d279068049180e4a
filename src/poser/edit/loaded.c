#include "poser/edit/loaded.h"

#include "base/clock.h"
#include "formats/scene/keyframes.h"
#include "formats/scene/poses.h"
#include "formats/scene/steps.h"
#include "formats/scene/trim.h"
#include "poser/edit/tree.h"
#include "poser/host/disk.h"
#include "scene/person/stage.h"

#include <stdlib.h>
#include <string.h>

static void mix_in(uint64_t *fingerprint, const char *path) {
    *fingerprint = *fingerprint * 1000003 + cb_facts_of(path).fingerprint;
}

static void note_file(void *context, const char *path) {
    cb_loaded *loaded = context;
    if (cb_paths_add(&loaded->files, strdup(path), NULL)) {
        mix_in(&loaded->fingerprint, path);
    }
}

static void note_warning(void *context, const char *message) {
    cb_error_set(&((cb_loaded *)context)->warning, CB_OK, "%s", message);
}

bool cb_load(cb_loaded *loaded, const cb_document *document, json_t *json,
             const cb_overrides *overrides, cb_error *error) {
    double start = cb_now();
    *loaded = (cb_loaded){0};
    cb_load_options options = {.overrides = overrides ? *overrides : (cb_overrides){0},
                               .source = document->source};
    options.source.warnings = (cb_warnings){note_warning, loaded};
    options.source.on_file = note_file;
    options.source.context = loaded;
    loaded->scene = cb_scene_from_json(json, document->path, document->folder, &options, error);
    if (loaded->scene) {
        loaded->clips = calloc(cb_scene_figure_count(loaded->scene) + 1, sizeof *loaded->clips);
    }
    if (!loaded->scene || !(loaded->clips || cb_fail_memory(error))) {
        cb_unload(loaded);
        return false;
    }
    loaded->seconds = cb_now() - start;
    return true;
}

void cb_unload(cb_loaded *loaded) {
    for (size_t i = 0; loaded->clips && i < cb_scene_figure_count(loaded->scene); i++) {
        cb_clip_destroy(loaded->clips[i].keys);
        cb_clip_destroy(loaded->clips[i].corrections);
    }
    free(loaded->clips);
    cb_scene_destroy(loaded->scene);
    cb_paths_destroy(&loaded->files);
    *loaded = (cb_loaded){0};
}

bool cb_loaded_files_changed(cb_loaded *loaded) {
    uint64_t before = loaded->fingerprint;
    loaded->fingerprint = 0;
    for (size_t i = 0; i < loaded->files.count; i++) {
        mix_in(&loaded->fingerprint, loaded->files.at[i]);
    }
    return loaded->fingerprint != before;
}

// ---- Finding the figures that changed ----

// Called for each node that is not shared, with its two versions. Returning false stops the search.
typedef bool change_fn(void *context, json_t *from, json_t *to);

// The two are nodes, or lists of them. False too if they have different shapes.
static bool each_change(json_t *from, json_t *to, change_fn *take, void *context) {
    if (from == to) {
        return true;
    }
    if (json_is_object(from) && json_is_object(to)) {
        return take(context, from, to) &&
               each_change(json_object_get(from, "children"), json_object_get(to, "children"), take,
                           context);
    }
    bool alike = from && to && json_array_size(from) == json_array_size(to);
    for (size_t i = 0; alike && i < json_array_size(from); i++) {
        alike = each_change(json_array_get(from, i), json_array_get(to, i), take, context);
    }
    return alike;
}

static bool each_change_in_scene(json_t *from, json_t *to, change_fn *take, void *context) {
    json_t *before = json_object_get(from, "models"), *after = json_object_get(to, "models"), *node;
    const char *name;
    bool alike = json_object_size(before) == json_object_size(after);
    json_object_foreach(before, name, node) {
        alike = alike && each_change(node, json_object_get(after, name), take, context);
    }
    return alike &&
           each_change(json_object_get(from, "nodes"), json_object_get(to, "nodes"), take, context);
}

static bool is_one_of(const char *key, const char *const *keys) {
    while (*keys && strcmp(*keys, key) != 0) {
        keys++;
    }
    return *keys != NULL;
}

static bool shares_members(json_t *object, const json_t *other, const char *const *except) {
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        if (value != json_object_get(other, key) && !is_one_of(key, except)) {
            return false;
        }
    }
    return true;
}

static bool differ_only_in(json_t *a, json_t *b, const char *const *keys) {
    return shares_members(a, b, keys) && shares_members(b, a, keys);
}

// A clip that has a name may be a file, and a skeleton and the stage are made from that.
static bool is_reposed(void *context, json_t *from, json_t *to) {
    static const char *const of_figures[] = {"children",   "pose",        "clip",
                                             "transform",  "corrections", "clip_range",
                                             "clip_blend", "clip_loop",   NULL};
    static const char *const of_others[] = {"children", NULL};
    (void)context;
    json_t *old = json_object_get(from, "clip"), *clip = json_object_get(to, "clip");
    bool is_figure =
        json_object_get(to, "model") && strcmp(cb_json_text(to, "model"), CB_STAGE_NAME) != 0;
    return differ_only_in(from, to, is_figure ? of_figures : of_others) &&
           (clip == old || (!json_object_get(to, "plant_feet") && (!clip || json_is_object(clip)) &&
                            (!old || json_is_object(old))));
}

bool cb_only_reposed(json_t *from, json_t *to) {
    return differ_only_in(from, to, (const char *const[]){"nodes", "models", NULL}) &&
           each_change_in_scene(from, to, is_reposed, NULL);
}

// ---- Reading them again ----

typedef struct reposing {
    cb_loaded *loaded;
    cb_error *error;
} reposing;

typedef cb_clip *clip_reader(const cb_field *field, const cb_model *model, cb_budget *budget);

static bool reread_clip(clip_reader *read, const cb_field *field, const cb_model *model,
                        const cb_clip **used, cb_clip **owned) {
    cb_clip *clip = field->json ? read(field, model, NULL) : NULL;
    if (field->json && !clip) {
        return false;
    }
    cb_clip_destroy(*owned);
    *used = *owned = clip;
    return true;
}

static bool reread(cb_figure *figure, json_t *to, cb_reread_clips *owned, cb_error *error) {
    cb_field node = cb_field_root(to, NULL, error);
    cb_field pose = cb_member(&node, "pose"), clip = cb_member(&node, "clip");
    bool same_clip = clip.json == json_object_get(figure->source, "clip");
    cb_field corrections = cb_member(&node, "corrections");
    bool same_corrections = corrections.json == json_object_get(figure->source, "corrections");
    figure->source = to;
    for (int joint = 0; joint < figure->model->joint_count; joint++) {
        figure->pose[joint] = CB_JOINT_AT_REST;
        figure->posed[joint] = false;
    }
    return cb_read_pose(&pose, figure->model, figure->pose, figure->posed) &&
           cb_read_transform(cb_member(&node, "transform"), &figure->node->transform) &&
           (same_clip ||
            reread_clip(cb_read_keyframes, &clip, figure->model, &figure->clip, &owned->keys)) &&
           (same_corrections || reread_clip(cb_read_corrections, &corrections, figure->model,
                                            &figure->corrections, &owned->corrections)) &&
           cb_load_trim(&(cb_loader){0}, &node, figure);
}

static bool repose_figure(void *context, json_t *from, json_t *to) {
    const reposing *job = context;
    const cb_scene *scene = job->loaded->scene;
    for (size_t i = 0; json_object_get(to, "model") && i < cb_scene_figure_count(scene); i++) {
        if (cb_scene_figure(scene, i)->source == from) {
            return reread(cb_scene_figure(scene, i), to, &job->loaded->clips[i], job->error);
        }
    }
    return true;
}

bool cb_repose(cb_loaded *loaded, json_t *from, json_t *to, cb_error *error) {
    if (each_change_in_scene(from, to, repose_figure, &(reposing){loaded, error})) {
        return true;
    }
    cb_error ignored; // the old version has been read before
    each_change_in_scene(to, from, repose_figure, &(reposing){loaded, &ignored});
    return false;
}
