#include "poser/edit/editor.h"

#include "poser/edit/camera_json.h"
#include "poser/edit/paths.h"

#include <math.h>
#include <string.h>

// A scene that loads in half a frame is loaded at each move of a drag.
static const double quick_load_seconds = 0.008;

// ---- The selection and the time ----

cb_figure *cb_editor_figure(const cb_editor *editor) {
    return cb_scene_figure(editor->scene, editor->figure);
}

json_t *cb_editor_node(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    return figure ? figure->source : NULL;
}

bool cb_editor_has_several_figures(const cb_editor *editor) {
    size_t other = 1;
    while (cb_scene_figure(editor->scene, other) &&
           !cb_scene_figure(editor->scene, other)->source) {
        other++;
    }
    return other < cb_scene_figure_count(editor->scene);
}

static size_t holder_of(const cb_scene *scene, size_t figure) {
    while (figure > 0 && !cb_scene_figure(scene, figure)->source) {
        figure--;
    }
    return figure;
}

// Keyframes are the one kind of clip that a figure shares with no other.
static void hold_last_key(cb_editor *editor, bool hold) {
    json_t *keyframes = json_object_get(cb_editor_node(editor), "clip");
    if (json_is_object(keyframes)) {
        const cb_figure *figure = cb_editor_figure(editor);
        cb_clip *clip = (cb_clip *)figure->clip;
        bool ends = figure->clip_speed > 0 && figure->clip_offset < clip->duration;
        bool loops = !(hold && ends) && !json_is_false(json_object_get(keyframes, "loop"));
        editor->revision += clip->loops != loops;
        clip->loops = loops;
    }
}

void cb_editor_select(cb_editor *editor, size_t figure, int joint) {
    figure = holder_of(editor->scene, figure);
    if (figure != editor->figure) {
        hold_last_key(editor, false);
        editor->figure = figure;
        editor->correcting = false;
        hold_last_key(editor, !editor->playing);
    }
    editor->joint = joint;
    editor->picked = true;
}

void cb_editor_deselect(cb_editor *editor) {
    editor->joint = CB_NONE;
    editor->picked = false;
}

void cb_editor_seek(cb_editor *editor, double time) {
    editor->playing = false;
    editor->time = round(fmin(fmax(time, 0), CB_MAX_SECONDS) * editor->fps) / editor->fps;
    hold_last_key(editor, true);
}

void cb_editor_run(cb_editor *editor) {
    editor->playing = cb_scene_duration(editor->scene) > 0;
    hold_last_key(editor, !editor->playing);
}

// ---- Showing a version of the document ----

// Selects in `to`, whose scene is new, the figure and the joint that `from` has in its own.
static void carry_selection(cb_editor *to, const cb_editor *from) {
    size_t count = cb_scene_figure_count(to->scene);
    to->figure = holder_of(to->scene, from->figure < count ? from->figure : count - (count > 0));
    to->picked = from->picked && count > 0;
    to->joint = from->joint == CB_NONE || count == 0
                    ? CB_NONE
                    : cb_model_find_joint(cb_editor_figure(to)->model,
                                          cb_editor_figure(from)->model->joints[from->joint].name);
    hold_last_key(to, !to->playing);
}

// What an edit brought about has no place in the file yet, so "s.json: nodes[0].skin: /art/me.png:
// cause" becomes "me.png: cause".
static void drop_place(cb_error *error) {
    char *text = error->message, *place = strstr(text, "nodes[");
    char *rest = place ? strstr(place, ": ") : NULL, *end = rest ? strstr(rest + 2, ": ") : NULL;
    if (!rest) {
        return;
    }
    rest += 2;
    for (char *at = rest[0] == '/' ? rest : end; end && at < end; at++) {
        rest = *at == '/' ? at + 1 : rest;
    }
    memmove(text, rest, strlen(rest) + 1);
}

// With the camera spelled out, the loader need not frame the figures again.
static bool load_again(cb_editor *editor, json_t *root) {
    cb_editor next = *editor;
    json_t *whole = cb_json_with_camera(root, &editor->scene->camera);
    bool done = whole ? cb_load(&next.loaded, &editor->document, whole, NULL, &editor->error)
                      : cb_fail_memory(&editor->error);
    json_decref(whole);
    if (!done) {
        drop_place(&editor->error);
        return false;
    }
    if (strcmp(next.loaded.warning.message, editor->loaded.warning.message) != 0) {
        next.warning = next.loaded.warning;
        drop_place(&next.warning);
    }
    next.scene = next.loaded.scene;
    next.scene->camera = editor->scene->camera;
    next.rough = false;
    next.revision++;
    next.loads++;
    carry_selection(&next, editor);
    cb_unload(&editor->loaded);
    *editor = next;
    return true;
}

bool cb_editor_reload(cb_editor *editor) {
    return load_again(editor, editor->document.json);
}

static void adopt(cb_editor *editor, json_t *root) {
    json_incref(root);
    json_decref(editor->document.json);
    editor->document.json = root;
    editor->revision++;
    hold_last_key(editor, !editor->playing);
}

static bool show(cb_editor *editor, json_t *root) {
    json_t *now = editor->document.json;
    bool shown = cb_only_reposed(now, root) && !editor->rough
                     ? cb_repose(&editor->loaded, now, root, &editor->error)
                     : load_again(editor, root);
    if (shown) {
        adopt(editor, root);
    }
    return shown;
}

// ---- Steps ----

static void open_step(cb_editor *editor) {
    if (!editor->opened.json) {
        editor->opened = (cb_step){.json = json_incref(editor->document.json),
                                   .camera = editor->scene->camera,
                                   .figure_before = editor->figure};
    }
}

static void close_step(cb_editor *editor) {
    cb_step step = editor->opened;
    if (!step.json || editor->grouping) {
        return;
    }
    editor->opened = (cb_step){0};
    step.figure_after = editor->figure;
    step.moves_camera = !cb_same_camera(&step.camera, &editor->scene->camera);
    if (json_equal(step.json, editor->document.json)) {
        json_decref(step.json);
        step.json = NULL;
    }
    if (step.json || step.moves_camera) {
        cb_history_add(&editor->history, step);
    }
}

bool cb_editor_commit(cb_editor *editor, json_t *root) {
    open_step(editor);
    bool done = root ? show(editor, root) : cb_fail_memory(&editor->error);
    json_decref(root);
    close_step(editor);
    return done;
}

bool cb_editor_commit_roughly(cb_editor *editor, json_t *root) {
    if (!root || !editor->grouping || editor->loaded.seconds < quick_load_seconds) {
        return cb_editor_commit(editor, root);
    }
    open_step(editor);
    adopt(editor, root);
    json_decref(root);
    editor->rough = true;
    return true;
}

bool cb_editor_commit_node(cb_editor *editor, json_t *node) {
    if (!cb_editor_figure(editor)) {
        json_decref(node);
        return cb_fail(&editor->error, CB_ERROR_INVALID, "This scene has no figure");
    }
    return cb_editor_commit(editor,
                            cb_tree_replace(editor->document.json, cb_editor_node(editor), node));
}

json_t *cb_edit_begin(cb_editor *editor) {
    cb_editor_seek(editor, editor->time);
    return json_copy(cb_editor_node(editor));
}

bool cb_edit_end(cb_editor *editor, json_t *node, bool changed) {
    if (!changed) {
        json_decref(node);
    }
    return cb_editor_commit_node(editor, changed ? node : NULL);
}

void cb_editor_move_camera(cb_editor *editor, const cb_camera *camera) {
    open_step(editor);
    editor->scene->camera = *camera;
    editor->revision++;
    close_step(editor);
}

void cb_editor_begin_group(cb_editor *editor) {
    cb_editor_end_group(editor, true);
    editor->grouping = true;
}

void cb_editor_end_group(cb_editor *editor, bool keep) {
    editor->grouping = false;
    if (editor->opened.json && !keep) {
        editor->scene->camera = editor->opened.camera;
        show(editor, editor->opened.json);
    } else if (editor->rough) {
        cb_editor_reload(editor);
    }
    close_step(editor);
}

bool cb_editor_can_undo(const cb_editor *editor) {
    return editor->history.position > 0 || editor->opened.json;
}

bool cb_editor_can_redo(const cb_editor *editor) {
    return editor->history.position < editor->history.count;
}

static bool swap_document(cb_editor *editor, cb_step *step, size_t figure) {
    json_t *now = json_incref(editor->document.json);
    if (!show(editor, step->json)) {
        json_decref(now);
        return false;
    }
    json_decref(step->json);
    step->json = now;
    if (figure != editor->figure && figure < cb_scene_figure_count(editor->scene)) {
        cb_editor_select(editor, figure, CB_NONE);
    }
    return true;
}

static bool travel(cb_editor *editor, bool forwards) {
    cb_history *history = &editor->history;
    cb_editor_end_group(editor, true);
    if (history->position == (forwards ? history->count : 0)) {
        return true;
    }
    cb_step *step = &history->steps[history->position - !forwards];
    if (step->json &&
        !swap_document(editor, step, forwards ? step->figure_after : step->figure_before)) {
        return false;
    }
    if (step->moves_camera) {
        cb_camera now = editor->scene->camera;
        editor->scene->camera = step->camera;
        step->camera = now;
        editor->revision++;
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

// ---- The file ----

static void mark_clean(cb_editor *editor) {
    json_decref(editor->clean);
    editor->clean = json_incref(editor->document.json);
    editor->clean_camera = editor->scene->camera;
}

bool cb_editor_open(cb_editor *editor, const char *path, const cb_overrides *overrides) {
    cb_editor next = {.revision = editor->revision + 1,
                      .loads = editor->loads + 1,
                      .joint = CB_NONE,
                      .limits = true,
                      .speed = 1,
                      .fps = editor->fps > 0 ? editor->fps : 30};
    if (!cb_document_open(&next.document, &editor->document.source, path, &editor->error) ||
        !cb_load(&next.loaded, &next.document, next.document.json, overrides, &editor->error)) {
        cb_document_close(&next.document);
        return false;
    }
    next.scene = next.loaded.scene;
    next.warning = next.loaded.warning;
    cb_shorten_paths(cb_editor_node(&next), next.document.folder, next.document.text);
    mark_clean(&next);
    hold_last_key(&next, true);
    cb_editor_close(editor);
    *editor = next;
    return true;
}

static bool camera_moved(const cb_editor *editor) {
    return !cb_same_camera(&editor->scene->camera, &editor->clean_camera);
}

static bool same_written_camera(const json_t *a, const json_t *b) {
    const json_t *first = json_object_get(a, "camera"), *second = json_object_get(b, "camera");
    return first == second || json_equal(first, second);
}

bool cb_editor_reopen(cb_editor *editor, const cb_overrides *overrides) {
    cb_editor next = {.revision = editor->revision,
                      .loads = editor->loads,
                      .fps = editor->fps,
                      .document.source = editor->document.source};
    if (!cb_editor_open(&next, editor->document.path, overrides)) {
        editor->error = next.error;
        return false;
    }
    if (camera_moved(editor) && same_written_camera(editor->document.saved, next.document.saved)) {
        next.scene->camera = editor->scene->camera;
    }
    next.limits = editor->limits;
    next.snap = editor->snap;
    next.time = editor->time;
    next.speed = editor->speed;
    next.playing = editor->playing && cb_scene_duration(next.scene) > 0;
    next.onion_skins = editor->onion_skins;
    next.shows_path = editor->shows_path;
    hold_last_key(&next, false);
    carry_selection(&next, editor);
    cb_editor_close(editor);
    *editor = next;
    return true;
}

void cb_editor_close(cb_editor *editor) {
    cb_unload(&editor->loaded);
    cb_history_destroy(&editor->history);
    json_decref(editor->opened.json);
    json_decref(editor->clean);
    cb_document_close(&editor->document);
    *editor = (cb_editor){0};
}

bool cb_editor_save(cb_editor *editor, const char *path, bool copy) {
    bool saved =
        cb_document_save(&editor->document, &editor->scene->camera, path, copy, &editor->error);
    if (saved && !copy) {
        mark_clean(editor);
    }
    return saved;
}

bool cb_editor_has_edits(const cb_editor *editor) {
    return !json_equal(editor->clean, editor->document.json);
}

// Looking around a scene that has no name yet is not work.
bool cb_editor_is_unsaved(const cb_editor *editor) {
    return cb_editor_has_edits(editor) || (editor->document.path && camera_moved(editor));
}
