#include "poser/panels/toolbar.h"

#include "base/array.h"
#include "poser/panels/clip_menu.h"
#include "scene/person/motions.h"

#include <string.h>

enum { ROW = 29, MARGIN = 6 };

static void fill_file_menu(cb_panel *panel) {
    cb_menu_add_actions(panel, (const cb_action[]){CB_DO_NEW, CB_DO_OPEN, 0});
    cb_menu_add_actions(
        panel, (const cb_action[]){CB_DO_CHOOSE_SKIN, CB_DO_CHOOSE_MODEL, CB_DO_CHOOSE_CAPTURE, 0});
    cb_menu_add_actions(panel, (const cb_action[]){CB_DO_SAVE, CB_DO_SAVE_AS, 0});
    cb_menu_add_actions(panel, (const cb_action[]){CB_DO_EXPORT, CB_DO_EXPORT_PNG, 0});
    cb_menu_add_actions(panel, (const cb_action[]){CB_DO_QUIT, 0});
}

static void fill_pose_menu(cb_panel *panel) {
    const char *now = cb_json_text(cb_editor_node(panel->editor), "pose");
    for (size_t i = 0; cb_preset_name(i); i++) {
        const char *name = cb_preset_name(i);
        cb_menu_add(panel->menu, (cb_menu_item){.label = name,
                                                .request = {CB_DO_PRESET, .text = name},
                                                .checked = strcmp(name, now) == 0,
                                                .disabled = panel->looks[CB_DO_PRESET].disabled});
    }
    cb_menu_add_actions(panel,
                        (const cb_action[]){CB_DO_MIRROR, CB_DO_RESET_JOINT, CB_DO_RESET_ALL, 0});
}

static void fill_camera_menu(cb_panel *panel) {
    cb_menu_add_actions(panel,
                        (const cb_action[]){CB_DO_FRAME, CB_DO_FRAME_MOTION, CB_DO_FOLLOW, 0});
    cb_menu_add_actions(panel, (const cb_action[]){CB_DO_FRONT, CB_DO_SIDE, CB_DO_TOP, 0});
}

static void menus(cb_panel *panel, cb_area *row) {
    static const struct {
        const char *label;
        void (*fill)(cb_panel *panel);
    } all[] = {{"File", fill_file_menu},
               {"Pose", fill_pose_menu},
               {"Clip", cb_fill_clip_menu},
               {"Camera", fill_camera_menu}};
    for (size_t i = 0; i < CB_COUNT(all); i++) {
        cb_button_def look = {.label = all[i].label, .menu = true, .flat = true};
        if (cb_menu_button(panel, cb_cut_left(row, cb_ui_button_width(panel->ui, look)), look)) {
            all[i].fill(panel);
        }
        cb_cut_left(row, 2);
    }
}

static void divider(const cb_ui *ui, cb_area *row) {
    cb_paint_rect(&ui->canvas, cb_area_centered(cb_cut_left(row, 13), 1, 18), CB_COLOR_HOVER);
}

static void tools(cb_panel *panel, cb_area *row, const cb_action actions[3]) {
    for (int i = 0; i < 3; i++) {
        cb_action_button(panel, cb_cut_left(row, 30), actions[i], false);
    }
}

// It loses its label unless that leaves `spare` of the row.
static void button_from_right(cb_panel *panel, cb_area *row, cb_action action, double spare) {
    double width = cb_action_width(panel, action);
    bool fits = width + spare <= row->width;
    cb_action_button(panel, cb_cut_right(row, fits ? width : 30), action, fits);
    cb_cut_right(row, 6);
}

// In a narrow window the tools have a row of their own.
cb_action_request cb_show_toolbar(cb_panel panel, cb_area *window) {
    cb_ui *ui = panel.ui;
    bool narrow = cb_ui_is_narrow(ui);
    cb_area area = cb_cut_top(window, (narrow ? 2 : 1) * (ROW + MARGIN) + MARGIN + 1);
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_bottom(&area, 1), CB_COLOR_WELL);
    area = cb_area_inset(area, MARGIN, MARGIN);
    cb_area row = cb_cut_top(&area, ROW);
    menus(&panel, &row);
    cb_action_button(&panel, cb_cut_right(&row, 30), CB_DO_HELP, false);
    cb_cut_right(&row, 4);
    if (narrow) {
        row = cb_cut_bottom(&area, ROW);
    } else {
        divider(ui, &row);
    }
    tools(&panel, &row, (const cb_action[]){CB_DO_SAVE, CB_DO_UNDO, CB_DO_REDO});
    divider(ui, &row);
    tools(&panel, &row, (const cb_action[]){CB_DO_MOVE_TOOL, CB_DO_MIRROR, CB_DO_FRAME});
    button_from_right(&panel, &row, CB_DO_PIPELINE, cb_action_width(&panel, CB_DO_EXPORT) + 6);
    button_from_right(&panel, &row, CB_DO_EXPORT, 0);
    return panel.asked;
}
