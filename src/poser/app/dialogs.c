// The questions that the poser asks, and its list of controls.
#include "poser/app/app.h"

#include "base/array.h"
#include "io/path.h"

#include <stdio.h>

bool cb_dialog_button(cb_ui *ui, cb_area *row, const char *label, int key) {
    cb_button_def look = {.label = label, .on = key == CB_KEY_ENTER};
    look.tip = key ? label : NULL;
    look.shortcut = key == CB_KEY_ENTER ? "Enter" : key == CB_KEY_ESCAPE ? "Esc" : "D";
    bool clicked = cb_ui_button(ui, cb_cut_right(row, cb_ui_button_width(ui, look) + 24), look);
    cb_cut_right(row, 8);
    return clicked || (key && cb_ui_key(ui, key, 0));
}

void cb_dismiss_dialog(cb_app *app) {
    app->dialog = CB_DIALOG_NONE;
    app->waiting = CB_DO_NOTHING;
}

// Returns the row for the buttons.
static cb_area ask(cb_app *app, const char *title, const char *question) {
    cb_area inside = cb_ui_dialog(&app->ui, title, 400, 92), row = cb_cut_bottom(&inside, 30);
    cb_ui_paragraph(&app->ui, inside, question, CB_TEXT_NORMAL, CB_COLOR_MUTED);
    return row;
}

static void ask_about_unsaved(cb_app *app) {
    cb_area row =
        ask(app, "Save your work?", "The scene has changes that will be lost if it is not saved.");
    if (cb_dialog_button(&app->ui, &row, "Save", CB_KEY_ENTER)) {
        cb_act_on_files(app, CB_DO_SAVE);
    }
    if (cb_dialog_button(&app->ui, &row, "Cancel", CB_KEY_ESCAPE)) {
        cb_dismiss_dialog(app);
    }
    if (cb_dialog_button(&app->ui, &row, "Discard", 'd')) {
        cb_go_on_with_waiting(app);
    }
}

static void ask_about_replacing(cb_app *app) {
    char question[400];
    snprintf(question, sizeof question, "There is already a file named %.255s.",
             cb_path_name(app->chooser.chosen));
    cb_area row = ask(app, "Replace the file?", question);
    if (cb_dialog_button(&app->ui, &row, "Replace", 0) && !cb_save_to(app, app->chooser.chosen)) {
        app->dialog = CB_DIALOG_CHOOSER;
    }
    if (cb_dialog_button(&app->ui, &row, "Cancel", CB_KEY_ESCAPE)) {
        app->dialog = CB_DIALOG_CHOOSER;
    }
}

static void ask_about_stale_file(cb_app *app) {
    cb_area row = ask(app, "The file has changed on disk",
                      "Another program has written it since. Replacing it loses those changes.");
    if (cb_dialog_button(&app->ui, &row, "Save as...", CB_KEY_ENTER)) {
        cb_chooser_begin(app, CB_DO_SAVE_AS);
    }
    if (cb_dialog_button(&app->ui, &row, "Cancel", CB_KEY_ESCAPE)) {
        cb_dismiss_dialog(app);
    }
    if (cb_dialog_button(&app->ui, &row, "Replace", 0)) {
        cb_save_to(app, app->editor.document.path);
    }
}

static void offer_recovery(cb_app *app) {
    const cb_abandoned *work = &app->abandoned;
    char when[32] = "", question[400];
    struct tm local;
    if (localtime_r(&work->written, &local)) {
        strftime(when, sizeof when, "%Y-%m-%d %H:%M", &local);
    }
    snprintf(question, sizeof question, "The poser ended with changes to %.255s from %s.",
             work->path[0] ? cb_path_name(work->path) : "an unnamed scene", when);
    cb_area row = ask(app, "Recover unsaved work?", question);
    if (cb_dialog_button(&app->ui, &row, "Recover", CB_KEY_ENTER)) {
        cb_app_check(app, cb_autosave_recover(&app->editor, work));
        app->overrides = (cb_overrides){0};
        app->has_autosave = true;
        cb_dismiss_dialog(app);
    }
    if (cb_dialog_button(&app->ui, &row, "Later", CB_KEY_ESCAPE)) {
        cb_dismiss_dialog(app);
    }
    if (cb_dialog_button(&app->ui, &row, "Discard", 'd')) {
        cb_autosave_remove(work->process);
        cb_dismiss_dialog(app);
    }
}

static void help_row(cb_ui *ui, cb_area *column, const char *what, const char *how) {
    cb_area row = cb_cut_top(column, 21);
    cb_ui_text(ui, row, what, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    cb_ui_text(ui, row, how, CB_TEXT_NORMAL, CB_ALIGN_RIGHT, CB_COLOR_BRIGHT);
}

static void list_controls(cb_app *app) {
    static const char *const mouse[][2] = {{"Swing a part", "drag it"},
                                           {"Reach with a hand or foot", "drag it"},
                                           {"Swing a hand or foot", "Ctrl+drag"},
                                           {"Turn about one axis", "drag a ring"},
                                           {"Move the figure", "Shift+drag"},
                                           {"Orbit", "drag the background"},
                                           {"Pan", "right-drag"},
                                           {"Zoom", "scroll"},
                                           {"Move a key", "drag it"},
                                           {"Zoom the timeline", "scroll on it"},
                                           {"Load a scene, skin or BVH", "drop it here"}};
    cb_ui *ui = &app->ui;
    cb_area right = cb_ui_dialog(ui, "Controls", 680, 474), row = cb_cut_bottom(&right, 30);
    cb_area left = cb_cut_left(&right, right.width / 2 - 18);
    cb_cut_left(&right, 36);
    for (size_t i = 0; i < CB_COUNT(mouse); i++) {
        help_row(ui, &left, mouse[i][0], mouse[i][1]);
    }
    for (cb_action action = CB_DO_SAVE; action < CB_DO_HELP; action++) {
        cb_button_def look = cb_action_look(app, action);
        if (look.shortcut) {
            help_row(ui, action <= CB_DO_RESET_ALL ? &left : &right, look.label, look.shortcut);
        }
    }
    if (cb_dialog_button(ui, &row, "Close", CB_KEY_ESCAPE) || cb_ui_key(ui, CB_KEY_F1, 0) ||
        cb_ui_key(ui, CB_KEY_ENTER, 0)) {
        cb_dismiss_dialog(app);
    }
}

void cb_open_dialog(cb_app *app) {
    static void (*const dialogs[])(cb_app *) = {
        [CB_DIALOG_UNSAVED] = ask_about_unsaved,   [CB_DIALOG_CHOOSER] = cb_chooser_dialog,
        [CB_DIALOG_REPLACE] = ask_about_replacing, [CB_DIALOG_STALE] = ask_about_stale_file,
        [CB_DIALOG_RECOVER] = offer_recovery,      [CB_DIALOG_HELP] = list_controls};
    if (app->dialog != CB_DIALOG_NONE) {
        dialogs[app->dialog](app);
    }
}
