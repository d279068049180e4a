// Putting edits in place, and taking them back.
#include "poser/edit/editor.h"

#include "base/array.h"
#include "formats/scene/poses.h"
#include "formats/scene/steps.h"
#include "io/path.h"

#include <stdlib.h>

static void forget_steps_from(cb_history *history, size_t first) {
    for (; history->count > first; history->count--) {
        json_decref(history->steps[history->count - 1].before);
        json_decref(history->steps[history->count - 1].after);
    }
    history->saved = history->saved > first ? SIZE_MAX : history->saved;
}

void cb_history_destroy(cb_history *history) {
    forget_steps_from(history, 0);
    free(history->steps);
    json_decref(history->opened);
}

// Whether going from one node to the other takes a file or a model that is not loaded.
static bool needs_reload(const json_t *from, const json_t *to) {
    static const char *const keys[] = {"model",       "skin",       "arms",   "joint_map",
                                       "clip_offset", "clip_speed", "clip_up"};
    const json_t *clip = json_object_get(to, "clip"), *old = json_object_get(from, "clip");
    // The loader also has to see a captured clip go, since a skeleton and the stage are made from
    // it.
    bool differs = clip != old && (json_is_string(clip) || cb_names_a_file(json_string_value(old)));
    for (size_t i = 0; i < CB_COUNT(keys); i++) {
        differs |= json_object_get(from, keys[i]) != json_object_get(to, keys[i]);
    }
    return differs;
}

static bool reread_keys(cb_editor *editor, cb_figure *figure, const cb_field *clip) {
    cb_clip *keys = clip->json ? cb_read_keyframes(clip, figure->model, NULL) : NULL;
    if (clip->json && !keys) {
        return false;
    }
    cb_clip_destroy(editor->clips[editor->figure]);
    figure->clip = editor->clips[editor->figure] = keys;
    return true;
}

// Brings the scene, which was read from `from`, into line with the figure's node.
static bool reread(cb_editor *editor, const json_t *from) {
    cb_figure *figure = cb_editor_figure(editor);
    if (needs_reload(from, figure->source)) {
        return cb_editor_reload(editor);
    }
    cb_field node = cb_field_root(figure->source, NULL, &editor->error);
    cb_field pose = cb_member(&node, "pose"), clip = cb_member(&node, "clip");
    for (int joint = 0; joint < figure->model->joint_count; joint++) {
        figure->pose[joint] = CB_JOINT_AT_REST;
        figure->posed[joint] = false;
    }
    editor->revision++;
    return cb_read_pose(&pose, figure->model, figure->pose, figure->posed) &&
           cb_read_transform(cb_member(&node, "transform"), &figure->node->transform) &&
           (clip.json == json_object_get(from, "clip") || reread_keys(editor, figure, &clip));
}

static bool replace_members(json_t *node, json_t *with) {
    return json_object_clear(node) == 0 && json_object_update(node, with) == 0;
}

// On failure the node and the scene are left as they were.
static bool restore(cb_editor *editor, json_t *state) {
    json_t *node = cb_editor_figure(editor)->source, *from = json_copy(node);
    bool done = (from && replace_members(node, state)) ? reread(editor, from)
                                                       : cb_fail_memory(&editor->error);
    if (from && !done) {
        cb_error cause = editor->error;
        replace_members(node, from);
        reread(editor, from);
        editor->error = cause;
    }
    json_decref(from);
    return done;
}

json_t *cb_edit_begin(cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    cb_editor_seek(editor, editor->time);
    return figure ? json_copy(figure->source) : NULL;
}

static void close_step(cb_editor *editor) {
    cb_history *history = &editor->history;
    cb_step step = {editor->figure, history->opened, json_copy(cb_editor_figure(editor)->source)};
    history->opened = NULL;
    bool differs = !json_equal(step.before, step.after);
    if (differs) {
        forget_steps_from(history, history->position);
    }
    if (differs && step.after &&
        CB_RESERVE(history->steps, history->capacity, history->count + 1)) {
        history->steps[history->count++] = step;
        history->position = history->count;
        return;
    }
    history->saved = differs ? SIZE_MAX : history->saved;
    json_decref(step.before);
    json_decref(step.after);
}

bool cb_edit_end(cb_editor *editor, json_t *node, bool changed) {
    const cb_figure *figure = cb_editor_figure(editor);
    cb_history *history = &editor->history;
    if (!figure) {
        return cb_fail(&editor->error, CB_ERROR_INVALID, "this scene has no figure");
    }
    history->opened = history->opened ? history->opened : json_copy(figure->source);
    bool done =
        node && changed && history->opened ? restore(editor, node) : cb_fail_memory(&editor->error);
    json_decref(node);
    if (history->opened && !history->grouping) {
        close_step(editor);
    }
    return done;
}

void cb_editor_begin_group(cb_editor *editor) {
    cb_editor_end_group(editor, true);
    editor->history.grouping = true;
}

void cb_editor_end_group(cb_editor *editor, bool keep) {
    editor->history.grouping = false;
    if (editor->history.opened) {
        if (!keep) {
            restore(editor, editor->history.opened);
        }
        close_step(editor);
    }
}

static bool travel(cb_editor *editor, bool forwards) {
    cb_history *history = &editor->history;
    cb_editor_end_group(editor, true);
    if (history->position == (forwards ? history->count : 0)) {
        return true;
    }
    cb_step step = history->steps[history->position - !forwards];
    if (step.figure != editor->figure) {
        cb_editor_select(editor, step.figure, CB_NONE);
    }
    if (!restore(editor, forwards ? step.after : step.before)) {
        return false;
    }
    history->position = forwards ? history->position + 1 : history->position - 1;
    return true;
}

bool cb_editor_undo(cb_editor *editor) {
    return travel(editor, false);
}

bool cb_editor_redo(cb_editor *editor) {
    return travel(editor, true);
}
