// Opening, saving and quitting, with a question first wherever work could be lost.
#include "poser/app/app.h"

#include "io/path.h"

#include <stdio.h>
#include <stdlib.h>

static void open_scene(cb_app *app, const char *path) {
    if (cb_app_check(app, cb_editor_open(&app->editor, path, NULL))) {
        app->overrides = (cb_overrides){0};
        app->samples = app->editor.scene->samples;
        app->view.hovering = false;
    }
}

void cb_go_on_with_waiting(cb_app *app) {
    cb_action action = app->waiting;
    app->waiting = CB_DO_NOTHING;
    app->dialog = CB_DIALOG_NONE;
    app->quitting = action == CB_DO_QUIT;
    if (action == CB_DO_NEW || action == CB_DO_OPEN) {
        open_scene(app, action == CB_DO_OPEN ? app->waiting_path : NULL);
    }
}

static void leave_scene(cb_app *app, cb_action action) {
    app->waiting = action;
    app->menu = CB_MENU_NONE;
    if (cb_editor_is_unsaved(&app->editor)) {
        app->dialog = CB_DIALOG_UNSAVED;
    } else {
        cb_go_on_with_waiting(app);
    }
}

bool cb_save_to(cb_app *app, const char *path) {
    if (!cb_app_check(app, cb_editor_save(&app->editor, path, false))) {
        return false;
    }
    app->overrides = (cb_overrides){0};
    cb_app_say(app, false, "Saved %s", app->editor.document.path);
    cb_go_on_with_waiting(app);
    return true;
}

// The time is given in the fewest digits that name it exactly.
static void export_png(cb_app *app) {
    char path[PATH_MAX], time[32];
    if (cb_app_check(app, cb_export_png(&app->editor, app->renderer, path))) {
        for (int digits = 1; digits <= 17; digits++) {
            snprintf(time, sizeof time, "%.*f", digits, app->editor.time);
            if (strtod(time, NULL) == app->editor.time) {
                break;
            }
        }
        cb_app_say(app, false, "Exported %s (--time %s)", path, time);
    }
}

void cb_act_on_files(cb_app *app, cb_action action) {
    if (action == CB_DO_NEW || action == CB_DO_QUIT) {
        leave_scene(app, action);
    } else if (action == CB_DO_SAVE && cb_document_is_stale(&app->editor.document)) {
        app->dialog = CB_DIALOG_STALE;
    } else if (action == CB_DO_SAVE && app->editor.document.path) {
        cb_save_to(app, app->editor.document.path);
    } else if (action >= CB_DO_OPEN && action <= CB_DO_SAVE_AS) {
        cb_chooser_begin(app, action == CB_DO_SAVE ? CB_DO_SAVE_AS : action);
    } else if (action == CB_DO_EXPORT) {
        export_png(app);
    }
}

void cb_take_file(cb_app *app, const char *path) {
    cb_editor *editor = &app->editor;
    cb_drag_end(&app->drag, editor, true);
    bool playing = editor->playing;
    if (cb_path_ends_with(path, ".json")) {
        snprintf(app->waiting_path, sizeof app->waiting_path, "%s", path);
        leave_scene(app, CB_DO_OPEN);
    } else if (cb_path_ends_with(path, ".png")) {
        cb_app_check(app, cb_editor_set_file(editor, "skin", path));
        editor->playing = playing;
    } else if (!cb_path_ends_with(path, ".bvh")) {
        cb_app_say(app, true, "%s: the poser takes a .json scene, a .png skin or a .bvh motion",
                   path);
    } else if (cb_app_check(app, cb_editor_set_file(editor, "clip", path))) {
        cb_editor_seek(editor, 0);
        cb_act(app, CB_DO_FRAME_MOTION);
        cb_editor_play(editor, true);
    }
}
