#include "poser/app/do_files.h"

#include "io/path.h"
#include "poser/edit/figures.h"
#include "poser/edit/orbit.h"
#include "poser/edit/playback.h"
#include "poser/edit/state_files.h"

#include <cubist/png.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void ask(cb_app *app, cb_question question, const char *text, const char *path) {
    snprintf(question.text, sizeof question.text, "%s", text);
    snprintf(question.path, sizeof question.path, "%s", path);
    question.open = true;
    app->question = question;
}

// ---- Leaving the scene ----

bool cb_do_discard(cb_app *app, const cb_request *request) {
    (void)request;
    cb_leaving leaving = app->leaving;
    app->leaving.reason = CB_STAYING;
    app->quitting = leaving.reason == CB_LEAVING_FOR_GOOD;
    if (leaving.reason == CB_STAYING || app->quitting) {
        return true;
    }
    const char *path = leaving.reason == CB_LEAVING_FOR_FILE ? leaving.path : NULL;
    if (!cb_editor_open(&app->editor, path, NULL)) {
        return false;
    }
    app->overrides = (cb_overrides){0};
    if (path) {
        cb_note_recent_file(&app->host, path);
    }
    return true;
}

bool cb_do_stay(cb_app *app, const cb_request *request) {
    (void)request;
    app->leaving.reason = CB_STAYING;
    return true;
}

static bool leave(cb_app *app, cb_leaving_reason reason, const char *path) {
    app->leaving.reason = reason;
    snprintf(app->leaving.path, sizeof app->leaving.path, "%s", path);
    app->chooser.open = false;
    if (!cb_editor_is_unsaved(&app->editor)) {
        return cb_do_discard(app, NULL);
    }
    ask(app,
        (cb_question){.title = "Save your work?",
                      .answers = {{"Save", CB_KEY_ENTER, CB_DO_SAVE},
                                  {"Cancel", CB_KEY_ESCAPE, CB_DO_STAY},
                                  {"Discard", 'd', CB_DO_DISCARD}}},
        "The scene has changes that will be lost if it is not saved.", "");
    return true;
}

bool cb_do_new(cb_app *app, const cb_request *request) {
    (void)request;
    return leave(app, CB_LEAVING_FOR_NEW, "");
}

bool cb_do_quit(cb_app *app, const cb_request *request) {
    (void)request;
    return leave(app, CB_LEAVING_FOR_GOOD, "");
}

// ---- Opening ----

static bool choose_to_open(cb_app *app, const char *title, const char *endings) {
    cb_chooser_def def = {title, CB_CHOOSE_TO_OPEN, endings, true, {.action = CB_DO_TAKE_FILE}};
    cb_chooser_open(&app->chooser, &app->host, def,
                    app->chooser.listing.folder[0] ? NULL : app->editor.document.folder, "");
    return true;
}

bool cb_do_open(cb_app *app, const cb_request *request) {
    (void)request;
    return choose_to_open(app, "Open a scene, skin or motion", ".json .png .bvh");
}

bool cb_do_choose_skin(cb_app *app, const cb_request *request) {
    (void)request;
    return choose_to_open(app, "Load a skin", ".png");
}

bool cb_do_choose_capture(cb_app *app, const cb_request *request) {
    (void)request;
    return choose_to_open(app, "Load a BVH motion", ".bvh");
}

static bool take_capture(cb_editor *editor, const char *path) {
    if (!cb_editor_set_file(editor, "clip", path)) {
        return false;
    }
    cb_editor_seek(editor, 0);
    cb_frame_selection(editor, true);
    cb_editor_run(editor);
    return true;
}

bool cb_do_take_file(cb_app *app, const cb_request *request) {
    cb_editor *editor = &app->editor;
    const char *path = request->text;
    if (cb_path_ends_with(path, ".json")) {
        return leave(app, CB_LEAVING_FOR_FILE, path);
    }
    bool taken = cb_path_ends_with(path, ".png") ? cb_editor_set_file(editor, "skin", path)
                 : cb_path_ends_with(path, ".bvh")
                     ? take_capture(editor, path)
                     : cb_fail(&editor->error, CB_ERROR_UNSUPPORTED,
                               "%s is not a scene, a skin or a motion", cb_path_name(path));
    if (taken) {
        app->chooser.open = false;
        cb_note_recent_file(&app->host, path);
    }
    return taken;
}

// ---- Saving ----

bool cb_do_replace(cb_app *app, const cb_request *request) {
    cb_editor *editor = &app->editor;
    if (!cb_editor_save(editor, request->text, false)) {
        bool choosing = app->chooser.open;
        ask(app,
            (cb_question){.title = "The scene was not saved",
                          .answers = {{"Save as...", CB_KEY_ENTER, choosing ? 0 : CB_DO_SAVE_AS},
                                      {choosing ? NULL : "Cancel", CB_KEY_ESCAPE, CB_DO_STAY}}},
            editor->error.message, "");
        return true;
    }
    app->chooser.open = false;
    app->overrides = (cb_overrides){0};
    cb_note_recent_file(&app->host, editor->document.path);
    cb_say(&app->message, "Saved %s", cb_path_name(editor->document.path));
    return cb_do_discard(app, NULL);
}

bool cb_do_save_to(cb_app *app, const cb_request *request) {
    if (access(request->text, F_OK) != 0) {
        return cb_do_replace(app, request);
    }
    char text[400];
    snprintf(text, sizeof text, "There is already a file named %.255s.",
             cb_path_name(request->text));
    ask(app,
        (cb_question){.title = "Replace the file?",
                      .answers = {{"Replace", 0, CB_DO_REPLACE}, {"Cancel", CB_KEY_ESCAPE, 0}}},
        text, request->text);
    return true;
}

bool cb_do_save_as(cb_app *app, const cb_request *request) {
    (void)request;
    const char *path = app->editor.document.path;
    char *folder = cb_path_folder(path ? path : "");
    cb_chooser_def def = {"Save as", CB_CHOOSE_TO_SAVE, ".json", false, {.action = CB_DO_SAVE_TO}};
    cb_chooser_open(&app->chooser, &app->host, def, folder,
                    path ? cb_path_name(path) : "pose.json");
    free(folder);
    return true;
}

bool cb_do_save(cb_app *app, const cb_request *request) {
    const cb_document *document = &app->editor.document;
    if (!document->path) {
        return cb_do_save_as(app, request);
    }
    if (!cb_document_is_stale(document)) {
        return cb_do_replace(app, &(cb_request){.text = document->path});
    }
    ask(app,
        (cb_question){.title = "The file has changed on disk",
                      .answers = {{"Save as...", CB_KEY_ENTER, CB_DO_SAVE_AS},
                                  {"Cancel", CB_KEY_ESCAPE, CB_DO_STAY},
                                  {"Replace", 0, CB_DO_REPLACE}}},
        "Another program has written it since. Replacing it loses those changes.", document->path);
    return true;
}

bool cb_do_export_png(cb_app *app, const cb_request *request) {
    (void)request;
    cb_editor *editor = &app->editor;
    const char *scene = editor->document.path ? editor->document.path : "pose";
    int stem = (int)strlen(scene) - (cb_path_ends_with(scene, ".json") ? 5 : 0);
    char path[PATH_MAX];
    struct stat status;
    snprintf(path, PATH_MAX, "%.*s.png", stem, scene);
    for (int number = 2; lstat(path, &status) == 0; number++) {
        snprintf(path, PATH_MAX, "%.*s-%d.png", stem, scene, number);
    }
    if (editor->playing) {
        cb_editor_seek(editor, editor->time);
    }
    cb_image image = {0};
    bool done =
        cb_scene_render(editor->scene, app->renderer, editor->time, &image, &editor->error) &&
        cb_png_write(path, &image, &editor->error);
    cb_image_destroy(&image);
    cb_say(&app->message, "Exported frame %.0f as %s", cb_editor_frame(editor), path);
    return done;
}

// ---- Autosaves ----

void cb_start_with_file(cb_app *app, const char *path) {
    if (path) {
        cb_note_recent_file(&app->host, path);
    }
    app->abandoned = cb_autosave_find_abandoned(&app->host, path);
    const cb_abandoned *work = &app->abandoned;
    char when[32] = "", text[400];
    struct tm local;
    if (!work->exists) {
        return;
    }
    if (localtime_r(&work->written, &local)) {
        strftime(when, sizeof when, "%Y-%m-%d %H:%M", &local);
    }
    snprintf(text, sizeof text, "The poser ended with changes to %.255s from %s.",
             work->path[0] ? cb_path_name(work->path) : "an unnamed scene", when);
    ask(app,
        (cb_question){.title = "Recover unsaved work?",
                      .answers = {{"Recover", CB_KEY_ENTER, CB_DO_RECOVER},
                                  {"Later", CB_KEY_ESCAPE, 0},
                                  {"Discard", 'd', CB_DO_FORGET_AUTOSAVE}}},
        text, "");
}

bool cb_do_recover(cb_app *app, const cb_request *request) {
    (void)request;
    app->overrides = (cb_overrides){0};
    app->upkeep.has_autosave = true;
    return cb_autosave_recover(&app->host, &app->editor, &app->abandoned);
}

bool cb_do_forget_autosave(cb_app *app, const cb_request *request) {
    (void)request;
    cb_autosave_remove(&app->host, app->abandoned.process);
    return true;
}
