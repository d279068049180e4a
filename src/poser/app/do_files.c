#include "poser/app/do_files.h"

#include "formats/scene/inputs.h"
#include "io/path.h"
#include "poser/app/handover.h"
#include "poser/edit/cast.h"
#include "poser/edit/figures.h"
#include "poser/edit/orbit.h"
#include "poser/edit/outfit.h"
#include "poser/edit/recent.h"
#include "poser/host/disk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// ---- Leaving the scene ----

bool cb_do_discard(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_leaving leaving = app->leaving;
    app->leaving.reason = CB_STAYING;
    app->quitting = leaving.reason == CB_LEAVING_FOR_GOOD;
    if (leaving.reason == CB_STAYING || app->quitting) {
        return true;
    }
    const char *path = leaving.reason == CB_LEAVING_FOR_FILE ? leaving.path : NULL;
    cb_overrides blank = {.width = app->host.width, .height = app->host.height};
    if (!cb_editor_open(&app->editor, path, path ? NULL : &blank)) {
        return false;
    }
    app->overrides = (cb_overrides){0};
    if (path) {
        cb_note_recent_file(&app->host, path);
    }
    return true;
}

bool cb_do_stay(cb_app *app, const cb_action_request *request) {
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
    cb_question_open(&app->question,
                     (cb_question){.title = "Save your work?",
                                   .answers = {{"Save", CB_KEY_ENTER, CB_DO_SAVE},
                                               {"Cancel", CB_KEY_ESCAPE, CB_DO_STAY},
                                               {"Discard", 'd', CB_DO_DISCARD}}},
                     "The scene has changes that will be lost if it is not saved.", "");
    return true;
}

bool cb_do_new(cb_app *app, const cb_action_request *request) {
    (void)request;
    return leave(app, CB_LEAVING_FOR_NEW, "");
}

bool cb_do_quit(cb_app *app, const cb_action_request *request) {
    (void)request;
    return leave(app, CB_LEAVING_FOR_GOOD, "");
}

// ---- Opening ----

#define MODEL_ENDINGS ".glb .gltf .vrm .bbmodel"

static bool choose(cb_app *app, const char *title, const char *endings, cb_action_request request) {
    const cb_courier *courier = app->host.courier;
    if (courier) {
        app->picking = request;
        courier->pick(courier->context, endings);
        return true;
    }
    bool skins = request.action != CB_DO_WEAR || request.index == CB_SLOT_SKIN;
    cb_chooser_def def = {title, CB_CHOOSE_TO_OPEN, endings, skins, request};
    cb_chooser_open(&app->chooser, &app->host, def,
                    app->chooser.listing.folder[0] ? NULL : app->editor.document.folder, "");
    return true;
}

bool cb_do_open(cb_app *app, const cb_action_request *request) {
    (void)request;
    return choose(app, "Open a scene, model, skin or motion", ".json .png .bvh " MODEL_ENDINGS,
                  (cb_action_request){.action = CB_DO_TAKE_FILE});
}

bool cb_do_choose_capture(cb_app *app, const cb_action_request *request) {
    (void)request;
    return choose(app, "Load a BVH motion", ".bvh", (cb_action_request){.action = CB_DO_TAKE_FILE});
}

bool cb_do_choose_model(cb_app *app, const cb_action_request *request) {
    bool adds = request->action == CB_DO_CHOOSE_NEW_MODEL;
    return choose(app, "Choose a glTF or Blockbench model", MODEL_ENDINGS,
                  (cb_action_request){.action = adds ? CB_DO_ADD_MODEL : CB_DO_TAKE_FILE});
}

// A request with no index is for the skin.
bool cb_do_choose_worn(cb_app *app, const cb_action_request *request) {
    static const char *const titles[CB_SLOTS] = {"Choose a skin",
                                                 "Choose a cape",
                                                 "Choose a cape for the elytra",
                                                 "Choose armor",
                                                 "Choose leggings",
                                                 "Choose what the right hand holds",
                                                 "Choose what the left hand holds"};
    cb_slot slot = (cb_slot)request->index;
    return choose(app, titles[slot], cb_slot_takes_models(slot) ? ".png " MODEL_ENDINGS : ".png",
                  (cb_action_request){CB_DO_WEAR, .index = (int)slot});
}

// After a failure the chooser stays, for another try.
static bool taken(cb_app *app, const char *path, bool done) {
    if (done && path) {
        app->chooser.open = false;
        cb_note_recent_file(&app->host, path);
    }
    return done;
}

bool cb_do_wear(cb_app *app, const cb_action_request *request) {
    return taken(app, request->text,
                 cb_editor_wear(&app->editor, (cb_slot)request->index, request->text));
}

bool cb_do_add_model(cb_app *app, const cb_action_request *request) {
    return taken(app, request->text, cb_editor_add_model_file(&app->editor, request->text));
}

static bool play_capture(cb_app *app, const char *path, bool loaded) {
    if (loaded) {
        cb_editor_seek(&app->editor, 0);
        cb_frame_selection(&app->editor, true);
        cb_editor_run(&app->editor);
    }
    return taken(app, path, loaded);
}

bool cb_do_take_bones(cb_app *app, const cb_action_request *request) {
    return play_capture(app, request->text, cb_editor_show_bones(&app->editor, request->text));
}

// Where the commands advise the skeleton, the poser offers it.
static bool take_capture(cb_app *app, const char *path) {
    char *cause = app->editor.error.message;
    bool loaded = cb_editor_set_file(&app->editor, "clip", path);
    if (loaded || !strstr(cause, "--model skeleton")) {
        return play_capture(app, path, loaded);
    }
    cb_drop_options(cause);
    cb_question_open(
        &app->question,
        (cb_question){.title = "This motion does not fit the figure",
                      .answers = {{"Show its own bones", CB_KEY_ENTER, CB_DO_TAKE_BONES},
                                  {"Cancel", CB_KEY_ESCAPE, CB_DO_NOTHING}}},
        cause, path);
    return true;
}

static bool take_skin(cb_editor *editor, const char *path) {
    if (!cb_is_person(cb_editor_node(editor))) {
        return cb_fail(&editor->error, CB_ERROR_INVALID,
                       "Only a cube-person takes a skin, and none is selected");
    }
    if (cb_editor_wear(editor, CB_SLOT_SKIN, path)) {
        return true;
    }
    cb_error cause = editor->error;
    return cb_fail(&editor->error, cause.status, "%s. For a cape or an item, see the Figures tab.",
                   cause.message);
}

// Files are told apart as the commands tell their operands apart.
bool cb_do_take_file(cb_app *app, const cb_action_request *request) {
    cb_editor *editor = &app->editor;
    const char *path = request->text;
    if (!cb_check_readable(path, &editor->error)) {
        return false;
    }
    cb_inputs inputs = {0};
    cb_load_options as = {.source.budget = editor->document.source.budget};
    bool known = cb_inputs_add(&inputs, &as, path, &editor->error), is_scene = inputs.scene;
    cb_inputs_destroy(&inputs);
    if (is_scene && !cb_path_ends_with(path, ".json") &&
        cb_content_at(&as.source, path) != CB_CONTENT_JSON) {
        return cb_fail(&editor->error, CB_ERROR_UNSUPPORTED,
                       "%s is not a scene, a model, a skin or a BVH motion", cb_path_name(path));
    }
    if (!known || is_scene) {
        return known && leave(app, CB_LEAVING_FOR_FILE, path);
    }
    if (as.overrides.clip) {
        return take_capture(app, path);
    }
    return taken(app, path,
                 as.overrides.model ? cb_editor_set_model_file(editor, path)
                                    : take_skin(editor, path));
}

// ---- Saving ----

bool cb_do_replace(cb_app *app, const cb_action_request *request) {
    cb_editor *editor = &app->editor;
    if (!cb_editor_save(editor, request->text, false)) {
        bool choosing = app->chooser.open;
        cb_question_open(
            &app->question,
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

bool cb_do_save_to(cb_app *app, const cb_action_request *request) {
    if (!cb_facts_of(request->text).exists) {
        return cb_do_replace(app, request);
    }
    cb_ask_to_replace(&app->question, request->text, CB_DO_REPLACE);
    return true;
}

bool cb_do_save_as(cb_app *app, const cb_action_request *request) {
    (void)request;
    const char *path = app->editor.document.path;
    char *folder = cb_path_folder(path ? path : "");
    cb_chooser_def def = {"Save as", CB_CHOOSE_TO_SAVE, ".json", false, {.action = CB_DO_SAVE_TO}};
    cb_chooser_open(&app->chooser, &app->host, def, folder,
                    path ? cb_path_name(path) : "pose.json");
    free(folder);
    return true;
}

static bool save_by_courier(cb_app *app) {
    if (cb_deliver_scene(app)) {
        return cb_do_discard(app, NULL);
    }
    app->leaving.reason = CB_STAYING;
    return false;
}

bool cb_do_save(cb_app *app, const cb_action_request *request) {
    const cb_document *document = &app->editor.document;
    if (app->host.courier) {
        return save_by_courier(app);
    }
    if (!document->path) {
        return cb_do_save_as(app, request);
    }
    if (!cb_document_is_stale(document)) {
        return cb_do_replace(app, &(cb_action_request){.text = document->path});
    }
    cb_question_open(&app->question,
                     (cb_question){.title = "The file has changed on disk",
                                   .answers = {{"Save as...", CB_KEY_ENTER, CB_DO_SAVE_AS},
                                               {"Cancel", CB_KEY_ESCAPE, CB_DO_STAY},
                                               {"Replace", 0, CB_DO_REPLACE}}},
                     "Another program has written it since. Replacing it loses those changes.",
                     document->path);
    return true;
}

// ---- Autosaves ----

static void offer_autosave(cb_app *app) {
    const cb_abandoned *work = &app->abandoned;
    char when[32] = "", text[400];
    struct tm local;
    if (localtime_r(&work->written, &local)) {
        strftime(when, sizeof when, "%Y-%m-%d %H:%M", &local);
    }
    snprintf(text, sizeof text, "The poser ended with changes to %.255s from %s.",
             work->path[0] ? cb_path_name(work->path) : "an unnamed scene", when);
    cb_question_open(&app->question,
                     (cb_question){.title = "Recover unsaved work?",
                                   .answers = {{"Recover", CB_KEY_ENTER, CB_DO_RECOVER},
                                               {"Later", CB_KEY_ESCAPE, 0},
                                               {"Discard", 'd', CB_DO_FORGET_AUTOSAVE}}},
                     text, "");
}

// A web page is reloaded far more lightly than a program is quit, so it carries on unasked.
bool cb_start_with_file(cb_app *app, const char *path) {
    if (path) {
        cb_note_recent_file(&app->host, path);
    }
    app->abandoned = cb_autosave_find_abandoned(&app->host, path);
    if (app->abandoned.exists && app->host.courier) {
        cb_say(&app->message, "This is where you left off. File, New starts afresh.");
        return cb_do_recover(app, NULL);
    }
    if (app->abandoned.exists) {
        offer_autosave(app);
    }
    return true;
}

bool cb_do_recover(cb_app *app, const cb_action_request *request) {
    (void)request;
    app->overrides = (cb_overrides){0};
    app->upkeep.has_autosave = true;
    return cb_autosave_recover(&app->host, &app->editor, &app->abandoned);
}

bool cb_do_forget_autosave(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_autosave_remove(&app->host, app->abandoned.process);
    return true;
}
