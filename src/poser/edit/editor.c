// Loading a scene, loading it again, and saving it.
#include "poser/edit/editor.h"

#include "io/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void note_file(void *context, const char *path) {
    cb_editor *editor = context;
    if (cb_paths_add(&editor->files, strdup(path), NULL)) {
        editor->fingerprint = cb_fingerprint(editor->fingerprint, path);
    }
}

bool cb_editor_files_changed(cb_editor *editor) {
    uint64_t before = editor->fingerprint;
    editor->fingerprint = 0;
    for (size_t i = 0; i < editor->files.count; i++) {
        editor->fingerprint = cb_fingerprint(editor->fingerprint, editor->files.at[i]);
    }
    return editor->fingerprint != before;
}

static void note_warning(void *context, const char *message) {
    cb_editor *editor = context;
    snprintf(editor->warning, sizeof editor->warning, "%s", message);
}

static void unload(cb_editor *editor) {
    for (size_t i = 0; editor->clips && i < cb_scene_figure_count(editor->scene); i++) {
        cb_clip_destroy(editor->clips[i]);
    }
    free(editor->clips);
    cb_scene_destroy(editor->scene);
    cb_paths_destroy(&editor->files);
}

// Gives `next` a scene of its own, freshly read from its document.
static bool load(cb_editor *next, const cb_overrides *overrides) {
    cb_load_options options = {
        overrides ? *overrides : (cb_overrides){0},
        {.warnings = {note_warning, next}, .on_file = note_file, .context = next}};
    next->files = (cb_paths){0};
    next->fingerprint = 0;
    next->clips = NULL;
    next->revision++;
    next->loads++;
    next->scene = cb_scene_from_json(next->document.json, next->document.path,
                                     next->document.folder, &options, &next->error);
    if (next->scene) {
        next->clips = calloc(cb_scene_figure_count(next->scene) + 1, sizeof(cb_clip *));
        cb_fail_memory(&next->error);
    }
    if (!next->clips) {
        unload(next);
    }
    return next->clips != NULL;
}

// The loader writes an option's path out in full. One that was typed as relative is saved as such.
static void shorten_path(cb_editor *editor, const char *key, const char *typed) {
    json_t *node = typed && typed[0] != '/' ? cb_editor_figure(editor)->source : NULL;
    const char *path = json_string_value(json_object_get(node, key));
    json_t *name =
        path && path[0] == '/' ? cb_json_path(editor->document.folder, path, NULL) : NULL;
    if (name) {
        json_object_set_new(node, key, name);
    }
}

bool cb_editor_open(cb_editor *editor, const char *path, const cb_overrides *overrides) {
    cb_editor next = {.revision = editor->revision,
                      .loads = editor->loads,
                      .joint = CB_NONE,
                      .limits = true,
                      .looping = true,
                      .speed = 1,
                      .fps = editor->fps > 0 ? editor->fps : 30};
    if (!cb_document_open(&next.document, path, &next.error) || !load(&next, overrides)) {
        cb_document_close(&next.document);
        editor->error = next.error;
        return false;
    }
    if (overrides && cb_editor_figure(&next)) {
        shorten_path(&next, "skin", overrides->skin);
        shorten_path(&next, "clip", overrides->clip);
        shorten_path(&next, "joint_map", overrides->joint_map);
    }
    cb_editor_close(editor);
    *editor = next;
    return true;
}

static bool same_camera(const json_t *a, const json_t *b) {
    const json_t *first = json_object_get(a, "camera"), *second = json_object_get(b, "camera");
    return first == second || json_equal(first, second);
}

bool cb_editor_reopen(cb_editor *editor, const cb_overrides *overrides) {
    cb_editor next = {.revision = editor->revision, .loads = editor->loads, .fps = editor->fps};
    if (!cb_editor_open(&next, editor->document.path, overrides)) {
        editor->error = next.error;
        return false;
    }
    if (editor->camera_moved && same_camera(editor->document.saved, next.document.saved)) {
        next.scene->camera = editor->scene->camera;
        next.camera_moved = true;
    }
    next.figure = editor->figure < cb_scene_figure_count(next.scene) ? editor->figure : 0;
    if (editor->joint != CB_NONE && cb_editor_figure(&next)) {
        next.joint =
            cb_model_find_joint(cb_editor_figure(&next)->model,
                                cb_editor_figure(editor)->model->joints[editor->joint].name);
    }
    next.limits = editor->limits;
    next.snap = editor->snap;
    next.time = editor->time;
    next.speed = editor->speed;
    next.playing = editor->playing && cb_editor_duration(&next) > 0;
    next.looping = editor->looping;
    cb_editor_close(editor);
    *editor = next;
    return true;
}

bool cb_editor_reload(cb_editor *editor) {
    cb_editor next = *editor;
    if (!load(&next, NULL)) {
        editor->error = next.error;
        return false;
    }
    next.scene->camera = editor->scene->camera;
    const cb_figure *before = cb_editor_figure(editor), *after = cb_editor_figure(&next);
    if (!before || !after || before->model->joint_count != after->model->joint_count) {
        next.joint = CB_NONE;
    }
    unload(editor);
    *editor = next;
    return true;
}

void cb_editor_close(cb_editor *editor) {
    unload(editor);
    cb_history_destroy(&editor->history);
    cb_document_close(&editor->document);
    *editor = (cb_editor){0};
}

bool cb_editor_save(cb_editor *editor, const char *path, bool copy) {
    if (!copy) {
        cb_editor_end_group(editor, true);
    }
    bool saved = (cb_document_put_camera(&editor->document, &editor->scene->camera) ||
                  cb_fail_memory(&editor->error)) &&
                 cb_document_save(&editor->document, path, copy, &editor->error);
    if (saved && !copy) {
        editor->history.saved = editor->history.position;
        editor->camera_moved = false;
    }
    return saved;
}

bool cb_editor_has_edits(const cb_editor *editor) {
    return editor->history.position != editor->history.saved || editor->history.opened;
}

// Looking around a scene that has no name yet is not work.
bool cb_editor_is_unsaved(const cb_editor *editor) {
    return cb_editor_has_edits(editor) || (editor->camera_moved && editor->document.path);
}

cb_figure *cb_editor_figure(const cb_editor *editor) {
    return cb_scene_figure(editor->scene, editor->figure);
}

void cb_editor_select(cb_editor *editor, size_t figure, int joint) {
    cb_editor_end_group(editor, true);
    editor->figure = figure;
    editor->joint = joint;
}
