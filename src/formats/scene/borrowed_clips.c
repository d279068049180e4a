// A figure's "clip" when it is an animation in another model's file: "knight.glb#Walk".
#include "formats/scene/loader.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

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

const cb_clip *cb_load_borrowed_clip(cb_loader *loader, const cb_field *clip,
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
