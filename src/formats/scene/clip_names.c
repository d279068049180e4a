#include "formats/scene/clip_names.h"

#include "scene/person/motions.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Tools put a path before the name: "animation.dragon.fly", "Armature|Walk".
static const char *short_name(const char *name) {
    const char *last = name;
    for (const char *at = name; *at; at++) {
        last = *at == '.' || *at == '|' ? at + 1 : last;
    }
    return last;
}

static int find_by_number(const cb_model_origin *origin, const char *name) {
    size_t digits = strspn(name, "0123456789");
    long number = digits > 0 && digits < 10 && !name[digits] ? strtol(name, NULL, 10) : CB_NONE;
    return number < origin->clip_count ? (int)number : CB_NONE;
}

int cb_find_own_clip(const cb_model *model, const char *name, bool any_case) {
    const cb_model_origin *origin = &model->origin;
    for (int i = 0; name[0] && i < origin->clip_count; i++) {
        if (strcmp(origin->clips[i].name, name) == 0) {
            return i;
        }
    }
    int found = find_by_number(origin, name);
    for (int i = 0; name[0] && found == CB_NONE && i < origin->clip_count; i++) {
        const char *whole = origin->clips[i].name, *end = short_name(whole);
        bool alike = any_case && (cb_same_word(whole, name) || cb_same_word(end, name));
        found = alike || strcmp(end, name) == 0 ? i : CB_NONE;
    }
    return found;
}

bool cb_fail_no_clip(const cb_model *model, const char *name, cb_error *error) {
    const cb_model_origin *origin = &model->origin;
    if (name[0] && !name[strspn(name, "0123456789")]) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "no clip %.20s; the model has %d of its own, counted from 0", name,
                       origin->clip_count);
    }
    for (size_t i = 0; cb_preset_name(i); i++) {
        if (cb_same_word(cb_preset_name(i), name)) {
            return cb_fail(error, CB_ERROR_INVALID,
                           "no clip \"%s\"; that is a pose, so use --pose, or \"pose\" in a file",
                           name);
        }
    }
    cb_suggestion suggestion = {.wanted = name};
    for (int i = 0; i < origin->clip_count; i++) {
        cb_suggest(&suggestion, origin->clips[i].name);
    }
    for (size_t i = 0; cb_builtin_clip_name(i); i++) {
        cb_suggest(&suggestion, cb_builtin_clip_name(i));
    }
    return cb_fail_unknown(error, "clip", &suggestion);
}

enum { MOST_MARKS = 8 };

// A folder, a file or an animation may have a "#" in its own name.
const char *cb_find_animation_mark(const cb_loader *loader, const cb_field *clip) {
    const char *name = json_string_value(clip->json), *mark = name ? strchr(name, '#') : NULL;
    if (!mark || cb_loader_has_file(loader, clip, name)) {
        return NULL;
    }
    for (int i = 0; mark && i < MOST_MARKS && mark - name < PATH_MAX; i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s", (int)(mark - name), name);
        if (cb_loader_has_file(loader, clip, path)) {
            return mark;
        }
        mark = strchr(mark + 1, '#');
    }
    return NULL;
}

const char *cb_builtin_clip_named(const char *name) {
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
    return name && !cb_builtin_clip_named(name) &&
           !(model && cb_find_own_clip(model, name, true) != CB_NONE) &&
           (cb_loader_names_file(loader, &clip) || cb_find_animation_mark(loader, &clip));
}
