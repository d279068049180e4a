#include "poser/app/do_export.h"

#include "io/path.h"
#include "poser/app/handover.h"
#include "poser/edit/playback.h"
#include "poser/host/disk.h"

#include <stdio.h>
#include <string.h>

// With no threads, the work takes turns with the window.
static const double turn_seconds = 0.03;

// The outbox is listed to find what was written, so nothing in it may be hidden.
static const char *unhidden(const cb_app *app, const char *name) {
    return name + (app->host.courier ? strspn(name, ".") : 0);
}

// Beside the scene and named after it, or else in the working folder.
static cb_export_def usual_export(const cb_app *app) {
    const cb_editor *editor = &app->editor;
    const char *scene = editor->document.path ? editor->document.path : "pose";
    const char *name = unhidden(app, cb_path_name(scene));
    cb_export_def def = {.kind = CB_EXPORT_PNG, .fps = editor->fps};
    if (app->host.courier) {
        snprintf(def.folder, sizeof def.folder, "%s", app->host.courier->outbox);
    } else if (!cb_real_folder(scene, def.folder, NULL)) {
        snprintf(def.folder, sizeof def.folder, "%s", editor->document.folder);
    }
    snprintf(def.name, sizeof def.name, "%.*s",
             (int)strlen(name) - (cb_path_ends_with(name, ".json") ? 5 : 0), name);
    return def;
}

static void say_exported(cb_app *app, const cb_export_def *def, const char *warning) {
    char path[PATH_MAX], shown[PATH_MAX], what[64] = "";
    cb_export_path(&app->editor, def, path);
    long long frames = cb_export_frames(&app->editor, def);
    if (def->kind == CB_EXPORT_PNG && cb_editor_duration(&app->editor) > 0) {
        snprintf(what, sizeof what, "frame %.0f as ", cb_editor_frame(&app->editor));
    } else if (def->kind == CB_EXPORT_NUMBERED && frames > 1) {
        snprintf(what, sizeof what, "%lld pictures, from ", frames);
    }
    const char *cause = strstr(warning, ": ");
    cb_say(&app->message, "Exported %s%s%s%s", what,
           app->host.courier ? cb_path_name(path) : cb_path_for_user(app->host.home, path, shown),
           warning[0] ? ". Note: " : "", cause ? cause + 2 : warning);
}

static cb_export_outcome finish(cb_app *app, cb_export *job, const cb_export_def *def) {
    cb_error report;
    cb_export_outcome outcome = cb_export_finish(job, &report);
    if (app->host.courier && !cb_deliver_export(app, def, outcome == CB_EXPORT_DONE)) {
        outcome = CB_EXPORT_FAILED;
        report = app->editor.error;
    }
    cb_drop_options(report.message);
    if (outcome == CB_EXPORT_DONE) {
        say_exported(app, def, report.message);
    } else if (outcome == CB_EXPORT_FAILED) {
        cb_complain(&app->message, "The export failed. %s", report.message);
    } else {
        cb_say(&app->message, def->kind == CB_EXPORT_NUMBERED && !app->host.courier
                                  ? "The export was cancelled. The pictures so far are kept."
                                  : "The export was cancelled, and nothing was written");
    }
    return outcome;
}

bool cb_do_export_png(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_export_def usual = usual_export(app), def = usual;
    char path[PATH_MAX];
    for (int number = 2; cb_export_path(&app->editor, &def, path) && cb_facts_of(path).exists;
         number++) {
        snprintf(def.name, sizeof def.name, "%.240s-%d", usual.name, number);
    }
    cb_export *job = cb_export_start(&app->editor, &def, &app->host, &app->renderer_def);
    if (job) {
        finish(app, job, &def);
    }
    return job != NULL;
}

// What was chosen last time stays, until the scene has another name.
bool cb_do_export(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_export_dialog *dialog = &app->export_dialog;
    const char *path = app->editor.document.path;
    uint32_t scene = cb_ui_id(path ? path : "");
    if (dialog->scene != scene) {
        dialog->scene = scene;
        dialog->def = usual_export(app);
        snprintf(dialog->name, sizeof dialog->name, "%s", dialog->def.name);
    }
    for (int kind = 0; kind < CB_EXPORT_KINDS; kind++) {
        dialog->available[kind] = cb_export_is_available((cb_export_kind)kind);
    }
    cb_editor_seek(&app->editor, app->editor.time);
    dialog->home = app->host.home;
    dialog->is_delivered = app->host.courier != NULL;
    dialog->open = true;
    return true;
}

bool cb_do_choose_export_folder(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_chooser_def def = {
        "Export to a folder", CB_CHOOSE_FOLDER, "", false, {.action = CB_DO_EXPORT_FOLDER}};
    cb_chooser_open(&app->chooser, &app->host, def, app->export_dialog.def.folder, "");
    return true;
}

bool cb_do_export_folder(cb_app *app, const cb_action_request *request) {
    char folder[PATH_MAX];
    if (!cb_make_folder(request->text, false, &app->editor.error) ||
        !cb_real_path(request->text, folder, &app->editor.error)) {
        return false;
    }
    memcpy(app->export_dialog.def.folder, folder, sizeof folder);
    app->chooser.open = false;
    return true;
}

bool cb_do_export_rate(cb_app *app, const cb_action_request *request) {
    app->export_dialog.def.fps = request->number;
    return true;
}

bool cb_do_replace_export(cb_app *app, const cb_action_request *request) {
    (void)request;
    cb_export_dialog *dialog = &app->export_dialog;
    app->export = cb_export_start(&app->editor, &dialog->def, &app->host, &app->renderer_def);
    app->message = (cb_message){0};
    dialog->running = app->export != NULL;
    dialog->progress = (cb_export_progress){0};
    return dialog->running;
}

bool cb_do_start_export(cb_app *app, const cb_action_request *request) {
    cb_export_def *def = &app->export_dialog.def;
    cb_error *error = &app->editor.error;
    const char *name = unhidden(app, request->text);
    char path[PATH_MAX];
    if (!name[0]) {
        return cb_fail(error, CB_ERROR_INVALID, "The export needs a name");
    }
    if (strchr(name, '/')) {
        return cb_fail(error, CB_ERROR_INVALID, "A name cannot have a slash in it.%s",
                       app->host.courier ? "" : " Choose the folder below.");
    }
    if (snprintf(def->name, sizeof def->name, "%s", name) > 240 ||
        !cb_export_path(&app->editor, def, path)) {
        return cb_fail(error, CB_ERROR_INVALID, "That name is too long");
    }
    if (!cb_facts_of(path).exists) {
        return cb_do_replace_export(app, request);
    }
    cb_ask_to_replace(&app->question, path, CB_DO_REPLACE_EXPORT);
    return true;
}

bool cb_do_cancel_export(cb_app *app, const cb_action_request *request) {
    (void)request;
    if (app->export) {
        cb_export_cancel(app->export);
    }
    return true;
}

bool cb_follow_export(cb_app *app) {
    cb_export_dialog *dialog = &app->export_dialog;
    if (!app->export) {
        return false;
    }
    int64_t before = dialog->progress.done;
    dialog->progress = cb_export_poll(app->export, turn_seconds);
    if (dialog->progress.ended) {
        dialog->open = finish(app, app->export, &dialog->def) != CB_EXPORT_DONE;
        dialog->running = false;
        app->export = NULL;
    }
    return dialog->progress.ended || dialog->progress.done != before;
}

void cb_abandon_export(cb_app *app) {
    cb_error ignored;
    if (app->export) {
        cb_export_cancel(app->export);
        cb_export_finish(app->export, &ignored);
    }
    app->export = NULL;
}
