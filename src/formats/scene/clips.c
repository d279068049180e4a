// A figure's "clip": which of its forms it is, and the clips that are made from files.
#include "formats/scene/loader.h"

#include "formats/bvh/bvh.h"
#include "formats/scene/inputs.h"
#include "formats/scene/poses.h"
#include "io/bytes.h"
#include "scene/mocap/humanoid.h"
#include "scene/mocap/mocap.h"
#include "scene/mocap/rows.h"
#include "scene/person/motions.h"
#include "scene/person/person.h"
#include "scene/rig/pins.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    const recording *known = cb_table_find(&loader->motions, key);
    if (known) {
        return known;
    }
    recording *source = read_recording(loader, path, clip.error);
    if (!source || !cb_table_add(&loader->motions, key, source, clip.error)) {
        cb_blame(&clip);
        return NULL;
    }
    source->motion.up = up;
    return source;
}

static void blame_recording(const recording *source, const cb_field *clip) {
    cb_error_prefix(clip->error, "%s", source->path);
    cb_blame(clip);
}

// As the table spells it, or NULL.
static const char *builtin_clip_named(const char *name) {
    for (size_t i = 0; cb_builtin_clip_name(i); i++) {
        if (cb_same_word(cb_builtin_clip_name(i), name)) {
            return cb_builtin_clip_name(i);
        }
    }
    return NULL;
}

bool cb_clip_is_file(const cb_loader *loader, const cb_field *node, const cb_model *model) {
    cb_field clip = cb_figure_member(loader, node, "clip");
    const char *name = json_string_value(clip.json);
    return name && !builtin_clip_named(name) &&
           !(model && cb_find_own_clip(model, name, true) != CB_NONE) &&
           (cb_loader_names_file(loader, &clip) || cb_find_animation_mark(loader, &clip));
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
    return cb_table_find(&loader->made_models, skeleton_key(source).text);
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
    if (!skeleton ||
        !cb_table_add(&loader->made_models, skeleton_key(source).text, skeleton, node->error)) {
        blame_recording(source, &clip);
        return NULL;
    }
    return skeleton;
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

// Also spells the map out at the end of `key`.
static bool read_joint_map(cb_loader *loader, cb_field field, cb_joint_map *map, cb_bytes *key) {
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

// "walk" is the built-in clip where that suits the rig, and otherwise the model's own "Walk".
static const cb_clip *create_named_clip(cb_loader *loader, const cb_field *clip,
                                        const cb_model *model) {
    const char *name = json_string_value(clip->json), *builtin = builtin_clip_named(name);
    const cb_clip *made =
        builtin ? cb_builtin_clip_create(loader->scene, model, builtin, clip->error) : NULL;
    int own = made ? CB_NONE : cb_find_own_clip(model, name, true);
    made = own == CB_NONE ? made : model->origin.clips[own].clip;
    if (!made && !builtin) {
        cb_fail_no_clip(model, name, clip->error);
    }
    return made || cb_blame(clip) ? made : NULL;
}

// What sampling a clip finely for a model will cost.
static bool spend_on_rows(cb_loader *loader, const cb_field *field, const cb_model *model,
                          const cb_clip *clip) {
    size_t joints = model->joint_count < 64 ? (size_t)model->joint_count : 64;
    return cb_loader_spend(loader, field, joints * cb_timing_of_clip(clip).rows);
}

// A clip that is the model's own already. It may be NULL, after an error.
static const cb_clip *plant_feet(cb_loader *loader, const cb_field *node, const cb_model *model,
                                 const cb_clip *clip) {
    cb_field field = cb_figure_member(loader, node, "plant_feet");
    if (!clip || !json_is_true(field.json)) {
        return clip;
    }
    char key[64];
    snprintf(key, sizeof key, "planted %p", (const void *)clip);
    const cb_clip *planted = cb_table_find(&loader->clips, key);
    if (planted || !spend_on_rows(loader, &field, model, clip)) {
        return planted;
    }
    planted = cb_plant_feet(loader->scene, model, clip, field.error);
    return (planted && cb_table_add(&loader->clips, key, planted, field.error)) || cb_blame(&field)
               ? planted
               : NULL;
}

static const cb_clip *create_borrowed_clip(cb_loader *loader, const cb_field *node,
                                           const cb_field *field, const cb_model *model,
                                           bool plants_feet) {
    const cb_model *from;
    const cb_clip *clip = cb_load_borrowed_clip(loader, field, &from);
    if (!clip || from == model->bare) {
        return plant_feet(loader, node, model, clip);
    }
    if (!spend_on_rows(loader, field, from, clip) || !spend_on_rows(loader, field, model, clip)) {
        return NULL;
    }
    bool is_humanoid =
        cb_humanoid_require(from, field->error) || cb_fail_in(field->error, "%s", from->name);
    clip = is_humanoid
               ? cb_retarget_clip(loader->scene, from, clip, model, plants_feet, field->error)
               : NULL;
    return clip || cb_blame(field) ? clip : NULL;
}

static const cb_clip *create_captured_clip(cb_loader *loader, const cb_field *node,
                                           const cb_field *field, const cb_model *model,
                                           cb_retarget_options options) {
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

static const cb_clip *create_clip(cb_loader *loader, const cb_field *node, const cb_field *clip,
                                  const cb_model *model, cb_retarget_options options) {
    if (!cb_clip_is_file(loader, node, model)) {
        return plant_feet(loader, node, model, create_named_clip(loader, clip, model));
    }
    bool has_mark = cb_find_animation_mark(loader, clip) != NULL;
    const char *path = has_mark ? "" : cb_loader_path(loader, clip);
    if (!path) {
        return NULL;
    }
    return has_mark || cb_content_is_model(cb_content_at(&loader->options.source, path))
               ? create_borrowed_clip(loader, node, clip, model, options.plant_feet)
               : create_captured_clip(loader, node, clip, model, options);
}

// People differ only in their skins, so they share their clips.
static const void *rig_of(const cb_loader *loader, const cb_model *model) {
    return cb_names_the_person(loader, model->name) ? NULL : model;
}

static void release_clip(void *clip) {
    cb_clip_destroy(clip);
}

static const cb_clip *keep_clip(cb_loader *loader, cb_clip *clip, const cb_field *field) {
    return clip && cb_store_keep(&loader->scene->store, clip, release_clip, field->error) ? clip
                                                                                          : NULL;
}

static const cb_clip *load_keyframes(cb_loader *loader, const cb_field *field,
                                     const cb_model *model) {
    enum { POSES_A_SOLVE = 8 };
    size_t poses =
        (size_t)model->joint_count * (json_array_size(cb_member(field, "keys").json) + 1);
    cb_clip *clip = cb_loader_spend(loader, field, poses)
                        ? cb_read_keyframes(field, model, &loader->scene->store.budget)
                        : NULL;
    if (!keep_clip(loader, clip, field)) {
        return NULL;
    }
    size_t solved = cb_count_pinned_joints(field) * cb_pin_sample_count(clip->duration);
    return cb_loader_spend(loader, field, POSES_A_SOLVE * solved) ? clip : NULL;
}

const cb_clip *cb_load_corrections(cb_loader *loader, const cb_field *field,
                                   const cb_model *model) {
    return cb_loader_spend(loader, field, (size_t)model->joint_count)
               ? keep_clip(loader, cb_read_corrections(field, model, &loader->scene->store.budget),
                           field)
               : NULL;
}

static const cb_clip *numbered_clip(const cb_field *field, const cb_model *model) {
    int number = 0;
    if (!cb_read_int(*field, 0, INT32_MAX, &number)) {
        return NULL;
    }
    if (number >= model->origin.clip_count) {
        char name[16];
        snprintf(name, sizeof name, "%d", number);
        cb_fail_no_clip(model, name, field->error);
        cb_blame(field);
        return NULL;
    }
    return model->origin.clips[number].clip;
}

// The same for every spelling of a file.
static bool name_clip(cb_loader *loader, const cb_field *node, const cb_model *model,
                      cb_bytes *key) {
    cb_field clip = cb_figure_member(loader, node, "clip");
    const char *name = json_string_value(clip.json);
    const char *up = json_string_value(cb_member(node, "clip_up").json);
    bool is_file = cb_clip_is_file(loader, node, model);
    bool is_whole_file = is_file && !cb_find_animation_mark(loader, &clip);
    const char *path = is_whole_file ? cb_loader_path(loader, &clip) : NULL;
    cb_bytes_printf(key, "%p %d %d %s\n%s", rig_of(loader, model), is_file,
                    json_is_true(cb_member(node, "plant_feet").json),
                    path ? cb_source_identify(&loader->options.source, path).text : name,
                    up ? up : "");
    return path || !is_whole_file;
}

const cb_clip *cb_load_clip(cb_loader *loader, const cb_field *node, const cb_model *model) {
    cb_field field = cb_figure_member(loader, node, "clip");
    cb_retarget_options options = {0};
    if (!cb_read_bool(cb_figure_member(loader, node, "plant_feet"), &options.plant_feet)) {
        return NULL;
    }
    if (json_is_object(field.json)) {
        return plant_feet(loader, node, model, load_keyframes(loader, &field, model));
    }
    model = model->bare; // only keyframes can name what is attached
    if (json_is_number(field.json)) {
        return plant_feet(loader, node, model, numbered_clip(&field, model));
    }
    if (!json_is_string(field.json)) {
        cb_expected(&field, "a clip's name or number, a BVH or model file, or keyframes");
        return NULL;
    }
    int own = cb_find_own_clip(model, json_string_value(field.json), false);
    if (own != CB_NONE) {
        return plant_feet(loader, node, model, model->origin.clips[own].clip);
    }
    cb_bytes key = {0};
    const cb_clip *clip = NULL;
    if (name_clip(loader, node, model, &key) &&
        read_joint_map(loader, cb_figure_member(loader, node, "joint_map"), &options.map, &key) &&
        (!key.failed || cb_fail_memory(node->error))) {
        clip = cb_table_find(&loader->clips, (char *)key.data);
        if (!clip) {
            clip = create_clip(loader, node, &field, model, options);
            clip = clip && cb_table_add(&loader->clips, (char *)key.data, clip, node->error) ? clip
                                                                                             : NULL;
        }
    }
    free(key.data);
    return clip;
}
