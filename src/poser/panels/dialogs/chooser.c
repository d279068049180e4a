#include "poser/panels/dialogs/chooser.h"

#include "io/path.h"
#include "poser/edit/recent.h"

#include <stdio.h>
#include <string.h>

enum { ENTRY = 24, PREVIEW_WIDTH = 170 };

// ---- What is listed ----

static void start_list(cb_chooser *chooser, bool of_recent) {
    chooser->shows_recent = of_recent;
    chooser->marked = chooser->previewed = SIZE_MAX;
    chooser->scroll = (cb_scroll){0};
    chooser->trouble.message[0] = '\0';
}

static bool enter_folder(cb_chooser *chooser, const char *folder) {
    bool entered = cb_list(&chooser->listing, folder, chooser->def.endings, &chooser->trouble);
    if (entered) {
        start_list(chooser, false);
    }
    return entered;
}

static void list_recent(cb_chooser *chooser) {
    cb_paths recent = cb_recent_files(chooser->host);
    cb_listing_destroy(&chooser->listing);
    for (size_t i = 0; i < recent.count; i++) {
        if (cb_has_ending(recent.at[i], chooser->def.endings)) {
            cb_paths_add(&chooser->listing.entries, strdup(recent.at[i]), NULL);
        }
    }
    cb_paths_destroy(&recent);
    start_list(chooser, true);
}

void cb_chooser_open(cb_chooser *chooser, const cb_host *host, cb_chooser_def def,
                     const char *folder, const char *name) {
    chooser->open = true;
    chooser->def = def;
    chooser->host = host;
    cb_previews_clear(&chooser->previews);
    if (!enter_folder(chooser, folder ? folder : chooser->listing.folder) &&
        !enter_folder(chooser, ".")) {
        enter_folder(chooser, "/");
    }
    snprintf(chooser->name, sizeof chooser->name, "%s", name);
    chooser->to_select = strrchr(name, '.') ? (size_t)(strrchr(name, '.') - name) : SIZE_MAX;
}

void cb_chooser_destroy(cb_chooser *chooser) {
    cb_listing_destroy(&chooser->listing);
    cb_previews_clear(&chooser->previews);
}

// ---- Choosing ----

// The field takes the keys again on the next run, with this text.
static void set_name(cb_chooser *chooser, cb_ui *ui, const char *name, size_t selected) {
    snprintf(chooser->name, sizeof chooser->name, "%s", name);
    chooser->to_select = selected;
    ui->focus = 0;
}

static void mark(cb_chooser *chooser, size_t entry) {
    chooser->marked = chooser->previewed = entry;
    if (entry != SIZE_MAX) {
        cb_scroll_reveal(&chooser->scroll, (double)entry * ENTRY, ENTRY);
    }
}

static void pick(cb_chooser *chooser, cb_ui *ui, size_t entry) {
    const char *path = chooser->listing.entries.at[entry];
    mark(chooser, entry);
    set_name(chooser, ui, chooser->shows_recent ? path : cb_path_name(path), SIZE_MAX);
}

// A name to save under outlasts a change of folder.
static void go_to(cb_chooser *chooser, cb_ui *ui, const char *folder, bool typed) {
    if (enter_folder(chooser, folder) && (typed || chooser->def.purpose != CB_CHOOSE_TO_SAVE)) {
        set_name(chooser, ui, "", 0);
    }
}

static cb_action_request accept(cb_chooser *chooser, cb_ui *ui) {
    const cb_chooser_def *def = &chooser->def;
    char *path = chooser->chosen;
    cb_resolve_typed(chooser->listing.folder, chooser->host->home, chooser->name, path);
    if (cb_is_folder(path) && (chooser->name[0] || def->purpose != CB_CHOOSE_FOLDER)) {
        go_to(chooser, ui, path, true);
        return (cb_action_request){0};
    }
    size_t length = strlen(path);
    if (def->purpose == CB_CHOOSE_TO_SAVE && !cb_has_ending(path, def->endings)) {
        snprintf(path + length, PATH_MAX - length, "%.*s", (int)strcspn(def->endings, " "),
                 def->endings);
    }
    cb_action_request request = def->request;
    request.text = path;
    return request;
}

// ---- The keys ----

static void take_arrows(cb_chooser *chooser, cb_ui *ui) {
    size_t count = chooser->listing.entries.count, at = chooser->marked;
    if (cb_ui_key_repeating(ui, CB_KEY_DOWN, 0) && count > 0) {
        pick(chooser, ui, at == SIZE_MAX ? 0 : at + (at + 1 < count));
    } else if (cb_ui_key_repeating(ui, CB_KEY_UP, 0) && count > 0) {
        pick(chooser, ui, at == SIZE_MAX ? count - 1 : at - (at > 0));
    }
}

static bool name_field(cb_chooser *chooser, cb_ui *ui, cb_area area) {
    static const char field[] = "file name";
    char typed[CB_UI_TEXT_SIZE];
    if (ui->focus != cb_ui_id(field) && !ui->blocked) {
        cb_ui_focus(ui, field, chooser->name, chooser->to_select);
        chooser->to_select = SIZE_MAX;
    }
    memcpy(typed, ui->edit.text, sizeof typed);
    if (cb_ui_key(ui, CB_KEY_TAB, 0)) {
        cb_complete_typed(chooser->listing.folder, chooser->host->home, chooser->def.endings, typed,
                          sizeof typed);
        cb_ui_focus(ui, field, typed, 0);
    }
    bool entered = cb_ui_field(ui, area, field, chooser->name) == CB_FIELD_ENTERED;
    if (ui->focus == cb_ui_id(field) && strcmp(chooser->name, ui->edit.text) != 0) {
        memcpy(chooser->name, ui->edit.text, sizeof chooser->name);
        mark(chooser,
             chooser->name[0] ? cb_listing_find(&chooser->listing, chooser->name) : SIZE_MAX);
    }
    return entered;
}

// ---- The mouse ----

static void places(cb_chooser *chooser, cb_ui *ui, cb_area row) {
    char above[PATH_MAX], shown[PATH_MAX];
    cb_resolve_typed(chooser->listing.folder, NULL, "..", above);
    cb_button_def up = {"Up one folder", .icon = CB_ICON_UP, .tip = "Up one folder"};
    cb_button_def home = {.label = "Home", .disabled = !chooser->host->home};
    cb_button_def recent = {.label = "Recent", .on = chooser->shows_recent};
    if (cb_ui_button(ui, cb_cut_left(&row, 30), up)) {
        go_to(chooser, ui, chooser->shows_recent ? chooser->listing.folder : above, false);
    }
    if (chooser->def.purpose == CB_CHOOSE_TO_OPEN) {
        if (cb_ui_button(ui, cb_cut_right(&row, cb_ui_button_width(ui, recent)), recent)) {
            recent.on ? go_to(chooser, ui, chooser->listing.folder, false) : list_recent(chooser);
        }
        cb_cut_right(&row, 6);
    }
    if (cb_ui_button(ui, cb_cut_right(&row, cb_ui_button_width(ui, home)), home)) {
        go_to(chooser, ui, chooser->host->home, false);
    }
    cb_ui_mark(ui, "folder", row, chooser->listing.folder);
    cb_ui_path(ui, cb_area_inset(row, 10, 0),
               chooser->shows_recent
                   ? "Recent files"
                   : cb_path_for_user(chooser->host->home, chooser->listing.folder, shown),
               CB_COLOR_MUTED);
}

static cb_touch entry_row(cb_chooser *chooser, cb_ui *ui, cb_area row, size_t entry) {
    const char *path = chooser->listing.entries.at[entry];
    bool is_folder = entry < chooser->listing.folder_count;
    char name[PATH_MAX + 8];
    snprintf(name, sizeof name, "file %s", chooser->shows_recent ? path : cb_path_name(path));
    cb_touch touch = cb_ui_touch(ui, name, row);
    if (entry == chooser->marked || touch.hovered) {
        cb_paint_rounded(&ui->canvas, row, 4,
                         entry == chooser->marked ? CB_COLOR_ACCENT : CB_COLOR_BUTTON);
    }
    cb_area icon = cb_area_centered(cb_cut_left(&row, 30), 16, 16);
    if (is_folder || !chooser->def.shows_skins ||
        !cb_paint_skin_face(&chooser->previews, &ui->canvas, icon, path)) {
        cb_paint_icon(&ui->canvas, is_folder ? CB_ICON_FOLDER : CB_ICON_FILE, cb_area_center(icon),
                      entry == chooser->marked ? CB_COLOR_TEXT : CB_COLOR_MUTED);
    }
    cb_cut_right(&row, 8);
    if (chooser->shows_recent) {
        cb_ui_path(ui, row, cb_path_for_user(chooser->host->home, path, name), CB_COLOR_TEXT);
    } else {
        cb_ui_text(ui, row, cb_path_name(path), CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    }
    return touch;
}

typedef struct pointed {
    size_t hovered, clicked;
} pointed;

static pointed list_entries(cb_chooser *chooser, cb_ui *ui, cb_area area) {
    pointed at = {SIZE_MAX, SIZE_MAX};
    cb_paint_rounded(&ui->canvas, area, 6, CB_COLOR_WELL);
    cb_area rows = cb_ui_scroll_begin(ui, cb_area_inset(area, 3, 3), &chooser->scroll);
    for (size_t i = 0; i < chooser->listing.entries.count; i++) {
        cb_area row = cb_cut_top(&rows, ENTRY);
        if (cb_area_overlap(row, area).height > 0 || ui->sought) {
            cb_touch touch = entry_row(chooser, ui, row, i);
            at.hovered = touch.hovered ? i : at.hovered;
            at.clicked = touch.clicked ? i : at.clicked;
        }
    }
    cb_ui_scroll_end(ui, "files", &chooser->scroll, rows);
    if (chooser->listing.entries.count == 0) {
        cb_ui_text(ui, area,
                   chooser->def.purpose == CB_CHOOSE_FOLDER ? "No folders in here"
                                                            : "No files of this kind here",
                   CB_TEXT_NORMAL, CB_ALIGN_CENTER, CB_COLOR_FAINT);
    }
    return at;
}

// A click opens a folder, or picks a file, and a double click opens that. The second click of one
// on a folder lands on the new listing, where nothing is picked yet, and so does nothing.
static bool take_click(cb_chooser *chooser, cb_ui *ui, size_t entry) {
    if (entry == SIZE_MAX) {
        return false;
    }
    if (ui->clicks > 0 && ui->clicks % 2 == 0) {
        return entry == chooser->marked && entry >= chooser->listing.folder_count;
    }
    if (entry < chooser->listing.folder_count) {
        go_to(chooser, ui, chooser->listing.entries.at[entry], false);
    } else {
        pick(chooser, ui, entry);
    }
    return false;
}

static void preview(cb_chooser *chooser, const cb_panel *panel, cb_area area, size_t entry) {
    cb_ui *ui = panel->ui;
    cb_paint_rounded(&ui->canvas, area, 6, CB_COLOR_WELL);
    if (entry >= chooser->listing.entries.count ||
        !cb_paint_preview(&chooser->previews, panel, cb_area_inset(area, 6, 6),
                          chooser->listing.entries.at[entry], chooser->def.shows_skins)) {
        cb_ui_text(ui, area, "Preview", CB_TEXT_NORMAL, CB_ALIGN_CENTER, CB_COLOR_FAINT);
    }
}

static bool browse(cb_chooser *chooser, const cb_panel *panel, cb_area area) {
    cb_area side = {0};
    if (cb_has_ending(".png", chooser->def.endings)) {
        side = cb_cut_right(&area, PREVIEW_WIDTH);
        cb_cut_right(&area, 8);
    }
    pointed at = list_entries(chooser, panel->ui, area);
    if (panel->ui->event.kind == CB_EVENT_MOVE) {
        chooser->previewed = at.hovered != SIZE_MAX ? at.hovered : chooser->marked;
    }
    if (side.width > 0 && panel->ui->canvas.image) {
        preview(chooser, panel, side, chooser->previewed);
    }
    return take_click(chooser, panel->ui, at.clicked);
}

cb_action_request cb_show_chooser(cb_chooser *chooser, cb_panel panel) {
    static const char *const verbs[] = {"Open", "Save", "Choose"};
    cb_ui *ui = panel.ui;
    bool cancelled = cb_ui_key(ui, CB_KEY_ESCAPE, 0);
    cb_area inside = cb_ui_dialog(ui, chooser->def.title, 600, 410),
            row = cb_cut_bottom(&inside, 30);
    take_arrows(chooser, ui);
    places(chooser, ui, cb_cut_top(&inside, 28));
    cb_cut_top(&inside, 8);
    const char *trouble = chooser->trouble.message;
    cb_ui_text(ui, cb_cut_bottom(&inside, 26),
               trouble[0] ? trouble
               : chooser->def.purpose == CB_CHOOSE_FOLDER
                   ? "Go into the folder that you want, or type the name of a new one."
                   : "Up and Down pick a file. Tab completes a name, and ~ is your home.",
               CB_TEXT_SMALL, CB_ALIGN_LEFT, trouble[0] ? CB_COLOR_KEY : CB_COLOR_FAINT);
    bool accepted = browse(chooser, &panel, inside);
    cb_area buttons = cb_cut_right(&row, 200);
    accepted |= name_field(chooser, ui, row);
    if (cb_ui_dialog_button(ui, &buttons, verbs[chooser->def.purpose], CB_KEY_ENTER) || accepted) {
        cb_ask(&panel, accept(chooser, ui));
    }
    if (cb_ui_dialog_button(ui, &buttons, "Cancel", CB_KEY_ESCAPE) || cancelled) {
        chooser->open = false;
        cb_ask(&panel, (cb_action_request){.action = CB_DO_STAY});
    }
    return panel.asked;
}
