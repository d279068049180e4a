// The bar along the top, and the menus.
#include "poser/app/app.h"

#include "base/array.h"
#include "scene/person/motions.h"

#include <string.h>

void cb_menu_button(cb_app *app, cb_area *row, cb_menu menu, const char *name, const char *label) {
    cb_button_def look = {.name = name,
                          .label = label,
                          .menu = true,
                          .flat = menu != CB_MENU_SPEED,
                          .on = app->menu == menu};
    cb_area area = cb_cut_left(row, cb_ui_button_width(&app->ui, look));
    if (cb_ui_button(&app->ui, area, look)) {
        app->menu = menu;
        app->menu_anchor = area;
    }
    cb_cut_left(row, 2);
}

static void divider(cb_app *app, cb_area *row) {
    cb_paint_rect(&app->ui.canvas, cb_area_centered(cb_cut_left(row, 13), 1, 18), CB_COLOR_HOVER);
}

static void labelled_from_right(cb_app *app, cb_area *row, cb_action action) {
    double width = cb_ui_button_width(&app->ui, cb_action_look(app, action));
    bool fits = width <= row->width;
    cb_action_button(app, cb_cut_right(row, fits ? width : 30), action, fits);
    cb_cut_right(row, 6);
}

void cb_toolbar(cb_app *app, cb_area area) {
    static const cb_action tools[] = {CB_DO_SAVE,      CB_DO_UNDO,   CB_DO_REDO, CB_DO_NOTHING,
                                      CB_DO_MOVE_TOOL, CB_DO_MIRROR, CB_DO_FRAME};
    cb_paint_rect(&app->ui.canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&app->ui.canvas, cb_cut_bottom(&area, 1), CB_COLOR_WELL);
    cb_area row = cb_area_inset(area, 6, 6);
    cb_menu_button(app, &row, CB_MENU_FILE, "File", "File");
    cb_menu_button(app, &row, CB_MENU_POSE, "Pose", "Pose");
    cb_menu_button(app, &row, CB_MENU_CLIP, "Clip", "Clip");
    cb_menu_button(app, &row, CB_MENU_CAMERA, "Camera", "Camera");
    divider(app, &row);
    for (size_t i = 0; i < CB_COUNT(tools); i++) {
        if (tools[i] == CB_DO_NOTHING) {
            divider(app, &row);
        } else {
            cb_action_button(app, cb_cut_left(&row, 30), tools[i], false);
        }
    }
    cb_action_button(app, cb_cut_right(&row, 30), CB_DO_HELP, false);
    cb_cut_right(&row, 4);
    labelled_from_right(app, &row, CB_DO_PIPELINE);
    labelled_from_right(app, &row, CB_DO_EXPORT);
}

enum { MOST_ITEMS = 32, MOST_ACTIONS = 10 };

// Each row has its names first, if the menu has any, and then its actions. CB_ACTIONS starts a
// group.
static const cb_action menu_actions[CB_MENU_SPEED + 1][MOST_ACTIONS] = {
    [CB_MENU_FILE] = {CB_DO_NEW, CB_DO_OPEN, CB_DO_SKIN, CB_DO_CAPTURE, CB_ACTIONS, CB_DO_SAVE,
                      CB_DO_SAVE_AS, CB_DO_EXPORT, CB_ACTIONS, CB_DO_QUIT},
    [CB_MENU_POSE] = {CB_ACTIONS, CB_DO_MIRROR, CB_DO_RESET_JOINT, CB_DO_RESET_ALL},
    [CB_MENU_CLIP] = {CB_ACTIONS, CB_DO_CARRY_ON, CB_DO_FREEZE, CB_ACTIONS, CB_DO_CAPTURE,
                      CB_DO_SKELETON},
    [CB_MENU_CAMERA] = {CB_DO_FRAME, CB_DO_FRAME_MOTION, CB_DO_FOLLOW, CB_ACTIONS, CB_DO_FRONT,
                        CB_DO_SIDE, CB_DO_TOP},
};

static const char *const speed_names[] = {"0.1×", "0.25×", "0.5×", "1×", "2×", "4×", NULL};
static const double speeds[] = {0.1, 0.25, 0.5, 1, 2, 4};

static const char *choice_name(cb_menu menu, size_t index) {
    return menu == CB_MENU_POSE    ? cb_preset_name(index)
           : menu == CB_MENU_CLIP  ? cb_builtin_clip_name(index)
           : menu == CB_MENU_SPEED ? speed_names[index]
                                   : NULL;
}

static cb_menu_item choice_item(const cb_app *app, size_t index) {
    cb_menu_item item = {.label = choice_name(app->menu, index)};
    const cb_figure *figure = cb_editor_figure(&app->editor);
    if (app->menu == CB_MENU_SPEED) {
        item.checked = speeds[index] == app->editor.speed;
        return item;
    }
    const char *now = figure ? json_string_value(json_object_get(
                                   figure->source, app->menu == CB_MENU_POSE ? "pose" : "clip"))
                             : NULL;
    item.checked = now && strcmp(now, item.label) == 0;
    item.disabled = !figure;
    return item;
}

static void choose(cb_app *app, cb_menu menu, size_t index) {
    cb_editor *editor = &app->editor;
    if (menu == CB_MENU_SPEED) {
        editor->speed = speeds[index];
    } else if (menu == CB_MENU_POSE) {
        cb_app_check(app, cb_editor_apply_preset(editor, choice_name(menu, index)));
    } else if (cb_app_check(app, cb_editor_set_name(editor, "clip", choice_name(menu, index)))) {
        cb_editor_seek(editor, 0);
        cb_editor_play(editor, true);
    }
}

void cb_open_menu(cb_app *app) {
    cb_menu menu = app->menu;
    cb_menu_item items[MOST_ITEMS];
    cb_action actions[MOST_ITEMS] = {CB_DO_NOTHING};
    size_t count = 0;
    for (; count < MOST_ITEMS - MOST_ACTIONS && choice_name(menu, count); count++) {
        items[count] = choice_item(app, count);
    }
    for (int i = 0; i < MOST_ACTIONS && menu_actions[menu][i]; i++) {
        if (menu_actions[menu][i] != CB_ACTIONS) {
            cb_button_def look = cb_action_look(app, menu_actions[menu][i]);
            actions[count] = menu_actions[menu][i];
            items[count++] = (cb_menu_item){look.label, look.shortcut, look.on, look.disabled,
                                            i > 0 && menu_actions[menu][i - 1] == CB_ACTIONS};
        }
    }
    int chosen = cb_ui_menu(&app->ui, app->menu_anchor, items, (int)count);
    app->menu = chosen == CB_MENU_OPEN ? menu : CB_MENU_NONE;
    if (chosen >= 0 && actions[chosen]) {
        cb_act(app, actions[chosen]);
    } else if (chosen >= 0) {
        choose(app, menu, (size_t)chosen);
    }
}
