#include "poser/app/upkeep.h"

#include "io/path.h"
#include "poser/app/actions.h"
#include "poser/app/handover.h"
#include "poser/host/disk.h"

#include <math.h>

static const double file_check_seconds = 0.5, autosave_seconds = 1.5;

// What a courier delivered may never have arrived, so saving does not end its autosave.
static bool is_worth_keeping(const cb_app *app) {
    return cb_editor_is_unsaved(&app->editor) || (app->host.courier && app->editor.document.path);
}

static void remove_autosave(cb_app *app) {
    app->upkeep.has_autosave = false;
    cb_autosave_remove(&app->host, app->host.process);
    if (app->host.courier) {
        cb_keep_files(app);
    }
}

bool cb_keep_autosave(cb_app *app, double now) {
    cb_editor *editor = &app->editor;
    if (!is_worth_keeping(app)) {
        if (app->upkeep.has_autosave) {
            remove_autosave(app);
        }
        app->upkeep.autosave_due = INFINITY;
        app->upkeep.autosaved_revision = 0;
    } else if (editor->revision != app->upkeep.autosaved_revision) {
        app->upkeep.autosave_due = fmin(app->upkeep.autosave_due, now + autosave_seconds);
    }
    if (now < app->upkeep.autosave_due) {
        return false;
    }
    app->upkeep.autosave_due = INFINITY;
    app->upkeep.autosaved_revision = editor->revision;
    app->upkeep.has_autosave = true;
    if (cb_autosave(&app->host, editor) && (!app->host.courier || cb_keep_files(app))) {
        return false;
    }
    cb_complain(&app->message, "Autosave failed: %s", editor->error.message);
    return true;
}

// With edits of its own the poser keeps them, and saving will ask which to keep.
static bool follow_scene_file(cb_app *app) {
    cb_editor *editor = &app->editor;
    if (!cb_document_is_stale(&editor->document)) {
        return false;
    }
    uint64_t seen = app->upkeep.noticed;
    app->upkeep.noticed = cb_facts_of(editor->document.path).fingerprint;
    if (app->upkeep.noticed == seen) {
        return false;
    }
    const char *name = cb_path_name(editor->document.path);
    if (cb_editor_has_edits(editor)) {
        cb_say(&app->message, "%s has changed on disk, while there are unsaved edits here", name);
        return true;
    }
    cb_say(&app->message, "Reloaded %s, which changed on disk", name);
    cb_report(app, cb_editor_reopen(editor, &app->overrides));
    return true;
}

static bool follow_other_files(cb_app *app) {
    if (!cb_loaded_files_changed(&app->editor.loaded)) {
        return false;
    }
    cb_say(&app->message, "Reloaded the files that changed on disk");
    cb_report(app, cb_editor_reload(&app->editor));
    return true;
}

// No other program can reach the files that a courier brought.
static bool is_watching(const cb_app *app) {
    return !app->host.courier && (app->editor.loaded.files.count > 0 || app->editor.document.path);
}

bool cb_watch_files(cb_app *app, double now) {
    if (now < app->upkeep.files_due || !is_watching(app)) {
        return false;
    }
    app->upkeep.files_due = now + file_check_seconds;
    return !app->ui.active && (follow_scene_file(app) || follow_other_files(app));
}

double cb_upkeep_due(const cb_app *app) {
    return fmin(is_watching(app) ? app->upkeep.files_due : INFINITY, app->upkeep.autosave_due);
}
