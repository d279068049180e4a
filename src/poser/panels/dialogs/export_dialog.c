#include "poser/panels/dialogs/export_dialog.h"

#include "base/array.h"
#include "poser/edit/listing.h"
#include "poser/edit/playback.h"
#include "poser/panels/side/scene_tab.h"

#include <math.h>
#include <stdio.h>

enum { WIDTH = 540, LINE = 34, LABEL_WIDTH = 72 };

static const struct {
    const char *label, *about;
} kinds[CB_EXPORT_KINDS] = {
    {"PNG", "One picture, of the frame that is showing."},
    {"Numbered", "A PNG for each frame, for a video editor or a game."},
    {"GIF", "A looping animation that plays anywhere, in 256 colours."},
    {"APNG", "A looping animation in full colour, with smooth transparency."},
    {"MP4", "A video. It has no transparency."},
    {"glTF", "The figures with their textures and motion, for Blender or a game engine."},
    {"BVH", "The selected figure's motion alone, to play on another rig."},
};

static bool is_offered(const cb_export_dialog *dialog, int kind) {
    return kind != CB_EXPORT_MP4 || !dialog->is_delivered;
}

// Those from `first` up to `end`.
static void kind_buttons(cb_export_dialog *dialog, cb_ui *ui, cb_area row, int first, int end) {
    double spare = row.width + 4, count = 0;
    for (int i = first; i < end; i++) {
        if (is_offered(dialog, i)) {
            spare -= cb_ui_button_width(ui, (cb_button_def){.label = kinds[i].label}) + 4;
            count++;
        }
    }
    for (int i = first; i < end; i++) {
        if (!is_offered(dialog, i)) {
            continue;
        }
        cb_button_def look = {.label = kinds[i].label,
                              .tip =
                                  dialog->available[i] ? NULL : "This needs ffmpeg to be installed",
                              .on = dialog->def.kind == (cb_export_kind)i,
                              .disabled = !dialog->available[i]};
        double width = cb_ui_button_width(ui, look) + spare / count;
        if (cb_ui_button(ui, cb_cut_left(&row, width), look)) {
            dialog->def.kind = (cb_export_kind)i;
        }
        cb_cut_left(&row, 4);
    }
}

static void kind_rows(cb_export_dialog *dialog, cb_ui *ui, cb_area *rows) {
    const char *about = kinds[dialog->def.kind].about;
    if (cb_ui_is_narrow(ui)) {
        kind_buttons(dialog, ui, cb_cut_top(rows, 30), 0, CB_EXPORT_APNG);
        cb_cut_top(rows, 4);
        kind_buttons(dialog, ui, cb_cut_top(rows, 30), CB_EXPORT_APNG, CB_EXPORT_KINDS);
        cb_ui_paragraph(ui, cb_area_inset(cb_cut_top(rows, 54), 0, 9), about, CB_TEXT_NORMAL,
                        CB_COLOR_TEXT);
    } else {
        kind_buttons(dialog, ui, cb_cut_top(rows, 30), 0, CB_EXPORT_KINDS);
        cb_ui_text(ui, cb_cut_top(rows, 36), about, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    }
}

// Returns the room beside the label.
static cb_area labelled(cb_ui *ui, cb_area *rows, const char *label) {
    cb_area row = cb_area_inset(cb_cut_top(rows, LINE), 0, 4);
    cb_ui_text(ui, cb_cut_left(&row, cb_ui_is_narrow(ui) ? 50 : LABEL_WIDTH), label, CB_TEXT_NORMAL,
               CB_ALIGN_LEFT, CB_COLOR_MUTED);
    return row;
}

// The room for the checkbox after a row's control, which in a narrow window is a row of its own.
static cb_area beside(cb_ui *ui, cb_area *rows, cb_area row) {
    cb_cut_left(&row, 16);
    return cb_ui_is_narrow(ui) ? labelled(ui, rows, "") : row;
}

static const char *ending_of(const cb_export_dialog *dialog) {
    cb_export_kind kind = dialog->def.kind;
    return dialog->is_delivered && kind == CB_EXPORT_NUMBERED ? ".zip" : cb_export_ending(kind);
}

// True if Enter was pressed in it.
static bool name_row(cb_export_dialog *dialog, cb_ui *ui, cb_area row) {
    cb_area ending = cb_cut_right(&row, dialog->is_delivered ? 42 : 96);
    cb_cut_left(&ending, 6);
    cb_ui_text(ui, ending, ending_of(dialog), CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_MUTED);
    return cb_ui_field(ui, row, "export name", dialog->name) == CB_FIELD_ENTERED;
}

static void folder_row(const cb_export_dialog *dialog, cb_panel *panel, cb_area row) {
    cb_action_button(panel, cb_cut_right(&row, 90), CB_DO_CHOOSE_EXPORT_FOLDER, true);
    cb_cut_right(&row, 6);
    cb_ui_mark(panel->ui, "export folder", row, dialog->def.folder);
    char shown[PATH_MAX];
    cb_ui_path(panel->ui, row, cb_path_for_user(dialog->home, dialog->def.folder, shown),
               CB_COLOR_TEXT);
}

static void rate_row(cb_export_dialog *dialog, cb_panel *panel, cb_area *rows) {
    static const double rates[] = {10, 12, 15, 20, 24, 25, 30, 50, 60};
    cb_area row = labelled(panel->ui, rows, "Rate");
    cb_export_def *def = &dialog->def;
    char text[64];
    snprintf(text, sizeof text, "%g frames a second", def->fps);
    bool opened = cb_menu_button(panel, cb_cut_left(&row, 240),
                                 (cb_button_def){.name = "Rate", .label = text});
    for (size_t i = 0; opened && i < CB_COUNT(rates); i++) {
        snprintf(text, sizeof text, "%g", rates[i]);
        cb_menu_add(panel->menu, (cb_menu_item){.label = text,
                                                .request = {CB_DO_EXPORT_RATE, .number = rates[i]},
                                                .checked = rates[i] == def->fps});
    }
    if (cb_export_is_picture(def->kind)) {
        def->turntable ^= cb_ui_checkbox(panel->ui, beside(panel->ui, rows, row),
                                         (cb_button_def){.label = "Turntable",
                                                         .tip = "The camera goes once round",
                                                         .on = def->turntable});
    }
}

static void summary(const cb_export_dialog *dialog, const cb_panel *panel, cb_area area) {
    int64_t frames = cb_export_frames(panel->editor, &dialog->def);
    char text[96];
    if (dialog->def.kind == CB_EXPORT_PNG) {
        snprintf(text, sizeof text, "Frame %.0f", cb_editor_frame(panel->editor));
    } else if (frames > 1 && dialog->def.kind == CB_EXPORT_GLTF) {
        snprintf(text, sizeof text, "%.2f s of motion", cb_editor_duration(panel->editor));
    } else if (frames > 1) {
        snprintf(text, sizeof text, "%lld frames, %.2f s", (long long)frames,
                 (double)frames / dialog->def.fps);
    } else {
        snprintf(text, sizeof text, "Nothing moves in this scene");
    }
    cb_ui_mark(panel->ui, "export summary", area, text);
    cb_ui_text(panel->ui, area, text, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_MUTED);
}

static void settings(cb_export_dialog *dialog, cb_panel *panel) {
    cb_ui *ui = panel->ui;
    cb_export_kind kind = dialog->def.kind;
    bool was_typing = ui->focus != 0;
    bool narrow = cb_ui_is_narrow(ui);
    int lines = 3 + !dialog->is_delivered + (narrow ? 4 : 0);
    cb_area rows = cb_ui_dialog(ui, "Export", WIDTH, 66 + lines * LINE + 44);
    cb_area buttons = cb_cut_bottom(&rows, 30);
    kind_rows(dialog, ui, &rows);
    bool entered = name_row(dialog, ui, labelled(ui, &rows, "Name"));
    if (!dialog->is_delivered) {
        folder_row(dialog, panel, labelled(ui, &rows, "Folder"));
    }
    if (cb_export_is_picture(kind)) {
        cb_area row = labelled(ui, &rows, "Size");
        cb_size_row(panel, cb_cut_left(&row, 240));
        cb_action_checkbox(panel, beside(ui, &rows, row), CB_DO_TRANSPARENT);
    }
    if (kind != CB_EXPORT_PNG && kind != CB_EXPORT_GLTF) {
        rate_row(dialog, panel, &rows);
    }
    if (cb_ui_dialog_button(ui, &buttons, "Export", CB_KEY_ENTER) || entered) {
        cb_ask(panel, (cb_action_request){CB_DO_START_EXPORT, .text = dialog->name});
    }
    bool escapes_field = was_typing && ui->event.kind == CB_EVENT_KEY;
    dialog->open = !cb_ui_dialog_button(ui, &buttons, "Cancel", CB_KEY_ESCAPE) || escapes_field;
    summary(dialog, panel, narrow ? cb_cut_bottom(&rows, 30) : buttons);
}

static void progress(const cb_export_dialog *dialog, cb_panel *panel) {
    cb_ui *ui = panel->ui;
    cb_export_progress frames = dialog->progress;
    char text[400];
    cb_area rows = cb_ui_dialog(ui, "Exporting", WIDTH, 96), buttons = cb_cut_bottom(&rows, 30);
    snprintf(text, sizeof text, "%s%s", dialog->def.name, ending_of(dialog));
    cb_ui_text(ui, cb_cut_top(&rows, 24), text, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    cb_area bar = cb_area_inset(cb_cut_top(&rows, 26), 0, 9);
    double share = frames.total > 0 ? (double)frames.done / (double)frames.total : 0;
    cb_paint_rounded(&ui->canvas, bar, 4, CB_COLOR_WELL);
    cb_paint_rounded(&ui->canvas, cb_cut_left(&bar, fmax(8, bar.width * share)), 4,
                     CB_COLOR_BRIGHT);
    if (cb_ui_dialog_button(ui, &buttons, "Cancel", CB_KEY_ESCAPE)) {
        cb_ask(panel, (cb_action_request){.action = CB_DO_CANCEL_EXPORT});
    }
    text[0] = '\0';
    if (frames.total > 1) {
        snprintf(text, sizeof text, "Frame %lld of %lld", (long long)frames.done,
                 (long long)frames.total);
    }
    cb_ui_mark(ui, "progress", buttons, text);
    cb_ui_text(ui, buttons, text, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_MUTED);
}

cb_action_request cb_show_export_dialog(cb_export_dialog *dialog, cb_panel panel) {
    if (dialog->running) {
        progress(dialog, &panel);
    } else {
        settings(dialog, &panel);
    }
    return panel.asked;
}
