#include "formats/scene/figure_options.h"

#include "base/array.h"
#include "formats/scene/clip_names.h"
#include "formats/scene/inputs.h"
#include "formats/scene/put.h"
#include "io/decimal.h"
#include "io/path.h"
#include "scene/person/person.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The scene's paths start at its folder and an option's at the working one, so they may differ.
static bool put_path(cb_loader *loader, json_t *object, const char *key, const char *path) {
    cb_error *error = loader->root.error;
    if (!path || path[0] == '/' || strcmp(path, "-") == 0 ||
        cb_source_held(&loader->options.source, path)) {
        return cb_put_text(object, key, path, error);
    }
    if (!loader->working_folder) {
        char here[PATH_MAX], *folder = cb_path_join(getcwd(here, sizeof here), "");
        if (!(folder || cb_fail_memory(error)) ||
            !cb_store_keep(&loader->scratch, folder, free, error)) {
            return false;
        }
        loader->working_folder = folder;
    }
    char *whole = cb_path_join(loader->working_folder, path);
    bool done = whole ? cb_put_text(object, key, whole, error) : cb_fail_memory(error);
    free(whole);
    return done;
}

// Names may have dots, as "animation.dragon.fly" does. So a path is one that leads to a file.
static bool put_name_or_path(cb_loader *loader, json_t *object, const char *key, const char *text) {
    bool is_path = cb_names_a_file(text) && cb_source_has(&loader->options.source, text);
    return is_path ? put_path(loader, object, key, text)
                   : cb_put_text(object, key, text, loader->root.error);
}

// Leaves the figure, and of the nodes above it their transforms. True if it is among `nodes`.
static bool keep_only(json_t *nodes, const json_t *figure) {
    for (size_t i = json_array_size(nodes); i-- > 0;) {
        json_t *node = json_array_get(nodes, i);
        if (node != figure && keep_only(json_object_get(node, "children"), figure)) {
            json_object_del(node, "mesh");
            json_object_del(node, "material");
        } else if (node != figure) {
            json_array_remove(nodes, i);
        }
    }
    return json_array_size(nodes) > 0;
}

// The other scene names this, so it is held to the root.
static bool borrow_text(cb_loader *loader, json_t *figure, const char *key, const char *scene,
                        const char *text) {
    const cb_source *source = &loader->options.source;
    cb_error *error = loader->root.error;
    char *folder = cb_path_folder(scene);
    char *path =
        folder || cb_fail_memory(error) ? cb_source_locate(source, folder, text, error) : NULL;
    bool done = path && put_path(loader, figure, key, path);
    free(folder);
    free(path);
    return done;
}

// Takes the pose or the clip of another scene's first figure.
static bool borrow(cb_loader *loader, json_t *figure, const char *key, const char *path) {
    cb_error *error = loader->root.error;
    json_t *other = cb_json_read(&loader->options.source, path, error);
    json_t *value = json_object_get(cb_first_figure(json_object_get(other, "nodes")), key);
    const char *text = json_string_value(value);
    bool done = other && (value || cb_fail(error, CB_ERROR_INVALID, "%s: no first figure with a %s",
                                           path, key));
    if (done && (cb_names_a_file(text) || (text && strcmp(text, "-") == 0))) {
        done = borrow_text(loader, figure, key, path, text);
    } else if (done) {
        done = cb_put(figure, key, json_incref(value), error);
    }
    json_decref(other);
    return done || cb_fail_in(error, "--%s", key);
}

static bool is_scene_file(const cb_loader *loader, const char *text) {
    const cb_source *source = &loader->options.source;
    return text && (cb_path_ends_with(text, ".json") ||
                    ((cb_names_a_file(text) || cb_source_held(source, text)) &&
                     cb_content_at(source, text) == CB_CONTENT_JSON));
}

static bool put_pose(cb_loader *loader, json_t *figure, const char *pose) {
    return cb_names_a_file(pose) || is_scene_file(loader, pose) || (pose && strcmp(pose, "-") == 0)
               ? borrow(loader, figure, "pose", pose)
               : cb_put_text(figure, "pose", pose, loader->root.error);
}

// A model file may be followed by "#" and one of its animations.
static bool put_clip(cb_loader *loader, json_t *figure, const char *clip) {
    cb_field option =
        cb_field_root(json_string_nocheck(clip ? clip : ""), "--clip", loader->root.error);
    bool names_an_animation = cb_find_animation_mark(loader, &option) != NULL;
    json_decref(option.json);
    if (names_an_animation) {
        return put_path(loader, figure, "clip", clip);
    }
    return is_scene_file(loader, clip) ? borrow(loader, figure, "clip", clip)
                                       : put_name_or_path(loader, figure, "clip", clip);
}

// "ours=theirs,ours=theirs", or the path of a file.
static bool put_joint_map(cb_loader *loader, json_t *figure, const char *text) {
    cb_error *error = loader->root.error;
    if (!strchr(text, '=')) {
        return put_path(loader, figure, "joint_map", text);
    }
    json_t *map = json_object();
    bool done = cb_put(figure, "joint_map", map, error);
    while (done && *text) {
        size_t ours = strcspn(text, "=,"), both = strcspn(text, ",");
        if (text[ours] != '=') {
            return cb_fail(error, CB_ERROR_INVALID,
                           "--joint-map: expected JOINT=NAME, not \"%.*s\"", (int)both, text);
        }
        done = json_object_setn_new_nocheck(
                   map, text, ours, json_stringn_nocheck(text + ours + 1, both - ours - 1)) == 0 ||
               cb_fail_memory(error);
        text += both + strspn(text + both, ", ");
    }
    return done;
}

// The text from `first` to `end`, or null for none. NULL if it is no number.
static json_t *seconds_between(const char *first, const char *end) {
    double seconds;
    return first == end                                         ? json_null()
           : cb_read_decimal(first, end, true, &seconds) == end ? json_real(seconds)
                                                                : NULL;
}

static bool put_timing(const cb_overrides *given, json_t *figure, cb_error *error) {
    const char *range = given->clip_range, *blend = given->clip_blend;
    const char *colon = range ? strpbrk(range, ":,") : NULL;
    json_t *ends =
        !colon ? NULL
               : json_pack("[oo]", colon == range ? json_real(0) : seconds_between(range, colon),
                           seconds_between(colon + 1, strchr(colon, '\0')));
    if (range && !cb_put(figure, "clip_range", ends, NULL)) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "--clip-range: expected seconds such as 1.5:4 or 2:, not \"%s\"", range);
    }
    if (blend && !(blend[0] && cb_put(figure, "clip_blend",
                                      seconds_between(blend, strchr(blend, '\0')), NULL))) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "--clip-blend: expected seconds such as 0.25, not \"%s\"", blend);
    }
    return !given->plant_feet || cb_put(figure, "plant_feet", json_true(), error);
}

// A comma may be part of a file's name. So this is the longest start of the text that names a file
// and ends at a comma or the end, or else all before the first comma.
static size_t length_of_first_path(const cb_source *source, const char *text) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s", text);
    for (char *comma; !cb_source_has(source, path); *comma = '\0') {
        if (!(comma = strrchr(path, ','))) {
            return strcspn(text, ",");
        }
    }
    return strlen(path);
}

// "OUTER,LEGGINGS", of which either may be empty.
static bool put_armor(cb_loader *loader, json_t *figure, const char *text) {
    cb_error *error = loader->root.error;
    size_t first = length_of_first_path(&loader->options.source, text);
    const char *leggings = text[first] && text[first + 1] ? text + first + 1 : NULL;
    char *outer = strndup(text, first);
    json_t *paths = json_object();
    bool done = ((outer && paths) || cb_fail_memory(error)) &&
                put_path(loader, paths, "outer", first > 0 || !leggings ? outer : NULL) &&
                put_path(loader, paths, "leggings", leggings) &&
                cb_put(figure, "armor",
                       json_pack("[O?O*]", json_object_get(paths, "outer"),
                                 json_object_get(paths, "leggings")),
                       error);
    json_decref(paths);
    free(outer);
    return done;
}

static bool changes_outfit(const cb_overrides *given) {
    return given->overlay || given->armor || given->cape || given->elytra || given->right_hand ||
           given->left_hand;
}

static bool put_outfit(cb_loader *loader, json_t *figure) {
    const cb_overrides *given = &loader->options.overrides;
    return cb_put_switch(figure, "overlay", given->overlay, loader->root.error) &&
           (!given->armor || put_armor(loader, figure, given->armor)) &&
           put_path(loader, figure, "cape", given->cape) &&
           put_path(loader, figure, "elytra", given->elytra) &&
           put_path(loader, figure, "right_hand", given->right_hand) &&
           put_path(loader, figure, "left_hand", given->left_hand);
}

bool cb_override_figure(cb_loader *loader) {
    const cb_overrides *given = &loader->options.overrides;
    cb_error *error = loader->root.error;
    if (!given->model && !given->skin && !given->arms && !given->pose && !given->clip &&
        !given->joint_map && !given->clip_up && !given->clip_range && !given->clip_blend &&
        !given->plant_feet && !given->alone && !changes_outfit(given)) {
        return true;
    }
    json_t *nodes = json_object_get(loader->root.json, "nodes"), *figure = cb_first_figure(nodes);
    if (!figure) {
        return cb_reject(&loader->root,
                         "the options are for the first figure, but no node has a \"model\"");
    }
    loader->overridden = figure;
    static const char *const persons_own[] = {"skin", "arms", "overlay", "armor", "cape", "elytra"};
    bool is_another = given->model && strcmp(given->model, CB_PERSON_NAME) != 0;
    for (size_t i = 0; is_another && i < CB_COUNT(persons_own); i++) {
        json_object_del(figure, persons_own[i]);
    }
    if (given->alone) {
        keep_only(nodes, figure);
    }
    bool is_own =
        given->model && json_object_get(json_object_get(loader->root.json, "models"), given->model);
    return (is_own ? cb_put_text(figure, "model", given->model, error)
                   : put_name_or_path(loader, figure, "model", given->model)) &&
           cb_put_text(figure, "arms", given->arms, error) &&
           put_path(loader, figure, "skin", given->skin) && put_pose(loader, figure, given->pose) &&
           put_clip(loader, figure, given->clip) && put_outfit(loader, figure) &&
           cb_put_text(figure, "clip_up", given->clip_up, error) &&
           put_timing(given, figure, error) &&
           (!given->joint_map || put_joint_map(loader, figure, given->joint_map));
}
