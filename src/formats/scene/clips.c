#include "formats/scene/clips.h"

#include "formats/scene/clip_names.h"
#include "formats/scene/inputs.h"
#include "formats/scene/keyframes.h"
#include "formats/scene/models.h"
#include "formats/scene/recordings.h"
#include "scene/mocap/humanoid.h"
#include "scene/mocap/mocap.h"
#include "scene/mocap/rows.h"
#include "scene/person/motions.h"
#include "scene/rig/pins.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// "walk" is the built-in clip where that suits the rig, and otherwise the model's own "Walk".
static const cb_clip *create_named_clip(cb_loader *loader, const cb_field *clip,
                                        const cb_model *model) {
    const char *name = json_string_value(clip->json), *builtin = cb_builtin_clip_named(name);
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
    const cb_clip *planted = cb_loader_recall(loader, CB_KNOWN_CLIPS, key);
    if (planted || !spend_on_rows(loader, &field, model, clip)) {
        return planted;
    }
    planted = cb_plant_feet(loader->scene, model, clip, field.error);
    return cb_loader_remember(loader, CB_KNOWN_CLIPS, key, planted, &field);
}

static const cb_clip *choose_animation(const cb_model *model, const char *name, cb_error *error) {
    const cb_model_origin *origin = &model->origin;
    int index = name ? cb_find_own_clip(model, name, true) : 0;
    if (origin->clip_count == 0) {
        cb_error_set(error, CB_ERROR_INVALID, "the file has no animations");
        return NULL;
    }
    if (index == CB_NONE) {
        cb_suggestion suggestion = {.wanted = name};
        for (int i = 0; i < origin->clip_count; i++) {
            cb_suggest(&suggestion, origin->clips[i].name);
        }
        cb_fail_unknown(error, "animation", &suggestion);
        return NULL;
    }
    return origin->clips[index].clip;
}

// The animation that a clip such as "knight.glb#Walk" names: the first, unless it has a "#".
// `*model` is the file's.
static const cb_clip *find_borrowed_clip(cb_loader *loader, const cb_field *clip,
                                         const cb_model **model) {
    const char *name = json_string_value(clip->json), *mark = cb_find_animation_mark(loader, clip);
    cb_field file = *clip;
    file.json = json_stringn_nocheck(name, mark ? (size_t)(mark - name) : strlen(name));
    *model = file.json || cb_fail_memory(clip->error) ? cb_load_model_file(loader, &file) : NULL;
    json_decref(file.json);
    const cb_clip *found =
        *model ? choose_animation(*model, mark ? mark + 1 : NULL, clip->error) : NULL;
    if (*model && !found) {
        cb_error_prefix(clip->error, "%s", (*model)->name);
        cb_blame(clip);
    }
    return found;
}

static const cb_clip *create_borrowed_clip(cb_loader *loader, const cb_field *node,
                                           const cb_field *field, const cb_model *model,
                                           bool plants_feet) {
    const cb_model *from;
    const cb_clip *clip = find_borrowed_clip(loader, field, &from);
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
               : cb_load_captured_clip(loader, node, clip, model, options);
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
        cb_read_joint_map(loader, cb_figure_member(loader, node, "joint_map"), &options.map,
                          &key) &&
        (!key.failed || cb_fail_memory(node->error))) {
        clip = cb_loader_recall(loader, CB_KNOWN_CLIPS, (char *)key.data);
        if (!clip) {
            clip = create_clip(loader, node, &field, model, options);
            clip = clip ? cb_loader_remember(loader, CB_KNOWN_CLIPS, (char *)key.data, clip, &field)
                        : NULL;
        }
    }
    free(key.data);
    return clip;
}
