// Choosing a file to open, or a name to save under.
#include "poser/app/app.h"

#include "io/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *ending_for(cb_action purpose) {
    return purpose == CB_DO_SKIN ? ".png" : purpose == CB_DO_CAPTURE ? ".bvh" : ".json";
}

static void enter_folder(cb_chooser *chooser, const char *folder) {
    char real[PATH_MAX];
    if (!realpath(folder, real)) {
        return;
    }
    memcpy(chooser->folder, real, strlen(real) + 1);
    chooser->scroll = (cb_scroll){0};
    cb_paths_destroy(&chooser->entries);
    cb_paths all = {0};
    cb_list_folder(real, &all, NULL);
    cb_paths_add(&chooser->entries, cb_path_join(real, ".."), NULL);
    for (int files = 0; files < 2; files++) {
        chooser->folder_count = chooser->entries.count;
        for (size_t i = 0; i < all.count; i++) {
            if (cb_is_folder(all.at[i])
                    ? !files
                    : files && cb_path_ends_with(all.at[i], ending_for(chooser->purpose))) {
                cb_paths_add(&chooser->entries, strdup(all.at[i]), NULL);
            }
        }
    }
    cb_paths_destroy(&all);
}

void cb_chooser_begin(cb_app *app, cb_action purpose) {
    cb_chooser *chooser = &app->chooser;
    const char *path = app->editor.document.path;
    char *folder = cb_path_folder(path ? path : "");
    chooser->purpose = purpose;
    enter_folder(chooser, folder && (purpose == CB_DO_SAVE_AS || !chooser->folder[0])
                              ? folder
                              : chooser->folder);
    free(folder);
    snprintf(chooser->name, sizeof chooser->name, "%s",
             purpose != CB_DO_SAVE_AS ? ""
             : path                   ? cb_path_name(path)
                                      : "pose.json");
    chooser->wants_focus = true;
    app->dialog = CB_DIALOG_CHOOSER;
}

static void accept(cb_app *app, const char *name) {
    cb_chooser *chooser = &app->chooser;
    const char *home = strncmp(name, "~/", 2) == 0 ? getenv("HOME") : NULL;
    char *path = cb_path_join(home ? home : chooser->folder, home ? name + 2 : name);
    if (!path) {
        return;
    }
    bool saving = chooser->purpose == CB_DO_SAVE_AS, is_folder = cb_is_folder(path);
    snprintf(chooser->chosen, PATH_MAX, "%s%s", path,
             saving && !is_folder && !cb_path_ends_with(path, ".json") ? ".json" : "");
    free(path);
    chooser->wants_focus = true;
    if (is_folder) {
        enter_folder(chooser, chooser->chosen);
    } else if (!saving) {
        app->dialog = CB_DIALOG_NONE;
        cb_take_file(app, chooser->chosen);
    } else if (access(chooser->chosen, F_OK) == 0) {
        app->dialog = CB_DIALOG_REPLACE;
    } else {
        cb_save_to(app, chooser->chosen);
    }
}

// A click opens a folder, or a file to load. For saving it only takes the name.
static void list_entries(cb_app *app, cb_area area) {
    cb_chooser *chooser = &app->chooser;
    cb_ui *ui = &app->ui;
    cb_paint_rounded(&ui->canvas, area, 6, CB_COLOR_WELL);
    cb_area rows = cb_ui_scroll_begin(ui, cb_area_inset(area, 3, 3), &chooser->scroll);
    size_t clicked = SIZE_MAX;
    for (size_t i = 0; i < chooser->entries.count; i++) {
        cb_area row = cb_cut_top(&rows, 24);
        const char *name = cb_path_name(chooser->entries.at[i]);
        cb_touch touch = cb_ui_touch(ui, chooser->entries.at[i], row);
        clicked = touch.clicked ? i : clicked;
        cb_paint_rounded(&ui->canvas, row, 4,
                         cb_with_alpha(CB_COLOR_BUTTON, touch.hovered ? 255 : 0));
        cb_paint_icon(&ui->canvas,
                      i == 0                      ? CB_ICON_UP
                      : i < chooser->folder_count ? CB_ICON_FOLDER
                                                  : CB_ICON_FILE,
                      cb_area_center(cb_cut_left(&row, 28)), CB_COLOR_MUTED);
        cb_ui_text(ui, row, i == 0 ? "Up one folder" : name, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
                   CB_COLOR_TEXT);
    }
    cb_ui_scroll_end(ui, "files", &chooser->scroll, rows);
    if (clicked != SIZE_MAX && clicked >= chooser->folder_count &&
        chooser->purpose == CB_DO_SAVE_AS) {
        snprintf(chooser->name, sizeof chooser->name, "%s",
                 cb_path_name(chooser->entries.at[clicked]));
    } else if (clicked != SIZE_MAX) {
        accept(app, chooser->entries.at[clicked]);
    }
}

void cb_chooser_dialog(cb_app *app) {
    cb_chooser *chooser = &app->chooser;
    cb_ui *ui = &app->ui;
    bool saving = chooser->purpose == CB_DO_SAVE_AS, cancelled = cb_ui_key(ui, CB_KEY_ESCAPE, 0);
    cb_area inside = cb_ui_dialog(ui, cb_action_look(app, chooser->purpose).label, 520, 380),
            row = cb_cut_bottom(&inside, 30);
    cb_ui_text(ui, cb_cut_top(&inside, 22), chooser->folder, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
               CB_COLOR_MUTED);
    list_entries(app, cb_area_inset(inside, 0, 8));
    if (chooser->wants_focus) {
        cb_ui_focus(ui, "file name", chooser->name, strlen(chooser->name));
        chooser->wants_focus = false;
    }
    cb_area buttons = cb_cut_right(&row, 190);
    bool entered = cb_ui_field(ui, row, "file name", chooser->name) == CB_FIELD_ENTERED;
    if (cb_dialog_button(ui, &buttons, saving ? "Save" : "Open", CB_KEY_ENTER) || entered) {
        accept(app, chooser->name);
    }
    if (cb_dialog_button(ui, &buttons, "Cancel", CB_KEY_ESCAPE) || cancelled) {
        cb_dismiss_dialog(app);
    }
}
