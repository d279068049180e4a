// What the poser does unasked: autosaving, and following files that change on disk.
#include "poser/app/app.h"

#include "io/path.h"

#include <math.h>
#include <unistd.h>

static const double file_check_seconds = 0.5, autosave_seconds = 1.5;

bool cb_keep_autosave(cb_app *app, double now) {
    cb_editor *editor = &app->editor;
    if (!cb_editor_is_unsaved(editor)) {
        if (app->has_autosave) {
            cb_autosave_remove(getpid());
        }
        app->has_autosave = false;
        app->autosave_due = INFINITY;
        app->autosaved_revision = 0;
    } else if (editor->revision != app->autosaved_revision) {
        app->autosave_due = fmin(app->autosave_due, now + autosave_seconds);
    }
    if (now < app->autosave_due) {
        return false;
    }
    app->autosave_due = INFINITY;
    app->autosaved_revision = editor->revision;
    app->has_autosave = true;
    if (cb_autosave(editor)) {
        return false;
    }
    cb_app_say(app, true, "Autosave failed: %s", editor->error.message);
    return true;
}

// With edits of its own the poser keeps them, and saving will ask which to keep.
static bool follow_scene_file(cb_app *app) {
    cb_editor *editor = &app->editor;
    if (!cb_document_is_stale(&editor->document)) {
        return false;
    }
    uint64_t seen = app->noticed;
    app->noticed = cb_fingerprint(0, editor->document.path);
    if (app->noticed == seen) {
        return false;
    }
    const char *name = cb_path_name(editor->document.path);
    if (cb_editor_has_edits(editor)) {
        cb_app_say(app, false, "%s has changed on disk, while there are unsaved edits here", name);
        return true;
    }
    cb_app_say(app, false, "Reloaded %s, which changed on disk", name);
    app->view.hovering = false;
    cb_app_check(app, cb_editor_reopen(editor, &app->overrides));
    return true;
}

static bool follow_other_files(cb_app *app) {
    if (!cb_editor_files_changed(&app->editor)) {
        return false;
    }
    cb_app_say(app, false, "Reloaded the files that changed on disk");
    cb_app_check(app, cb_editor_reload(&app->editor));
    return true;
}

bool cb_watch_files(cb_app *app, double now) {
    if (now < app->files_due) {
        return false;
    }
    app->files_due = now + file_check_seconds;
    return !app->ui.active && (follow_scene_file(app) || follow_other_files(app));
}
