#include "poser/panels/side/figure_tab.h"

#include "io/path.h"
#include "poser/edit/figures.h"
#include "poser/edit/outfit.h"
#include "poser/edit/placement.h"
#include "poser/panels/side/pose_tab.h"
#include "scene/describe.h"
#include "scene/person/person.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LIST_ROW = 22, MOST_LIST_ROWS = 4, LABEL_WIDTH = 76 };

// ---- The list ----

static void list_row(cb_panel *panel, cb_area row, size_t figure) {
    cb_ui *ui = panel->ui;
    const cb_figure *shown = cb_scene_figure(panel->editor->scene, figure);
    const char *own = shown->source ? cb_link_name(shown->node) : cb_path_name(shown->model->name);
    bool on = figure == panel->editor->figure;
    char name[32];
    snprintf(name, sizeof name, "figure %zu", figure + 1);
    cb_touch touch = cb_ui_touch(ui, name, row);
    cb_ui_mark(ui, name, row, own);
    if (on || touch.hovered) {
        cb_paint_rounded(&ui->canvas, row, 4, on ? CB_COLOR_ACCENT : CB_COLOR_BUTTON);
    }
    cb_cut_left(&row, shown->source ? 0 : 14); // what a figure holds goes under it
    cb_paint_icon(&ui->canvas, shown->source ? CB_ICON_PERSON : CB_ICON_CUBE,
                  cb_area_center(cb_cut_left(&row, 26)), on ? CB_COLOR_TEXT : CB_COLOR_MUTED);
    cb_ui_text(ui, row, own, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
               shown->source ? CB_COLOR_TEXT : CB_COLOR_MUTED);
    if (touch.pressed) {
        cb_ask(panel, (cb_action_request){CB_DO_SELECT_FIGURE, .index = (int)figure});
    }
}

// A crowd may have millions, so only the rows that show are visited.
static void figure_list(cb_figure_tab *tab, cb_panel *panel, cb_area *rows) {
    const cb_editor *editor = panel->editor;
    double count = (double)cb_scene_figure_count(editor->scene);
    cb_area area = cb_cut_top(rows, fmax(1, fmin(count, MOST_LIST_ROWS + 0.5)) * LIST_ROW + 6);
    cb_paint_rounded(&panel->ui->canvas, area, 6, CB_COLOR_WELL);
    tab->list.area = cb_area_inset(area, 3, 3);
    tab->list.content = count * LIST_ROW;
    if (tab->revealed != editor->figure) {
        cb_scroll_reveal(&tab->list, (double)editor->figure * LIST_ROW, LIST_ROW);
    }
    tab->revealed = editor->figure;
    cb_area list = cb_ui_scroll_begin(panel->ui, tab->list.area, &tab->list);
    size_t first = (size_t)(tab->list.offset / LIST_ROW);
    for (size_t i = first; (double)i < count && i < first + MOST_LIST_ROWS + 2; i++) {
        list_row(panel, (cb_area){list.x, list.y + (double)i * LIST_ROW, list.width, LIST_ROW}, i);
    }
    cb_cut_top(&list, count * LIST_ROW);
    cb_ui_scroll_end(panel->ui, "figures", &tab->list, list);
    if (count == 0) {
        cb_ui_text(panel->ui, area, "No figures", CB_TEXT_NORMAL, CB_ALIGN_CENTER, CB_COLOR_FAINT);
    }
}

static void list_buttons(cb_panel *panel, cb_area row) {
    cb_button_def add = {.label = "Add", .menu = true, .tip = "Add a figure"};
    if (cb_menu_button(panel, cb_cut_left(&row, cb_ui_button_width(panel->ui, add)), add)) {
        cb_menu_add_actions(panel,
                            (const cb_action[]){CB_DO_ADD_PERSON, CB_DO_CHOOSE_NEW_MODEL, 0});
    }
    cb_cut_left(&row, 6);
    cb_action_button(panel, cb_cut_right(&row, 30), CB_DO_DELETE_FIGURE, false);
    cb_action_button(panel, cb_cut_left(&row, cb_action_width(panel, CB_DO_DUPLICATE)),
                     CB_DO_DUPLICATE, true);
}

// ---- What it is ----

// Returns the room beside the label.
static cb_area labelled(cb_ui *ui, cb_area *rows, const char *label) {
    cb_area row = cb_area_inset(cb_cut_top(rows, CB_ROW + 1), 0, 2);
    cb_ui_text(ui, cb_cut_left(&row, LABEL_WIDTH), label, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
               CB_COLOR_MUTED);
    return row;
}

static void name_row(cb_figure_tab *tab, cb_panel *panel, cb_area row) {
    const char *now = cb_link_name(cb_editor_figure(panel->editor)->node);
    snprintf(tab->name, sizeof tab->name, "%s", now);
    if (cb_ui_field(panel->ui, row, "figure name", tab->name) && strcmp(tab->name, now) != 0) {
        cb_ask(panel, (cb_action_request){CB_DO_RENAME, .text = tab->name});
    }
}

static void add_model_item(cb_panel *panel, const char *name, const char *now) {
    cb_menu_add(panel->menu, (cb_menu_item){.label = name,
                                            .request = {CB_DO_MODEL, .text = name},
                                            .checked = strcmp(name, now) == 0});
}

static void model_row(cb_panel *panel, cb_area row) {
    const char *now = cb_json_text(cb_editor_node(panel->editor), "model"), *name;
    if (cb_menu_button(panel, row, (cb_button_def){"Model", cb_path_name(now), .tip = now})) {
        json_t *model;
        add_model_item(panel, CB_PERSON_NAME, now);
        json_object_foreach(json_object_get(panel->editor->document.json, "models"), name, model) {
            if (json_is_object(model) && strcmp(name, CB_PERSON_NAME) != 0) {
                add_model_item(panel, name, now);
            }
        }
        cb_menu_add_actions(panel, (const cb_action[]){CB_DO_CHOOSE_MODEL, 0});
    }
}

static void slot_row(cb_panel *panel, cb_area *rows, cb_slot slot) {
    const char *file = cb_slot_file(cb_editor_node(panel->editor), slot),
               *name = cb_slot_name(slot);
    cb_area row = labelled(panel->ui, rows, name);
    char removal[32];
    snprintf(removal, sizeof removal, "Remove %s", name);
    cb_button_def remove = {removal, .icon = CB_ICON_CLOSE, .tip = "Remove", .flat = true};
    if (file && cb_ui_button(panel->ui, cb_cut_right(&row, 24), remove)) {
        cb_ask(panel, (cb_action_request){CB_DO_WEAR, .index = (int)slot});
    }
    if (cb_ui_button(panel->ui, row,
                     (cb_button_def){name, file ? cb_path_name(file) : "Choose...", .tip = file})) {
        cb_ask(panel, (cb_action_request){CB_DO_CHOOSE_WORN, .index = (int)slot});
    }
}

static void arms_row(cb_panel *panel, cb_area row) {
    static const char *const labels[] = {"As the skin", "Classic", "Slim"};
    const char *now = cb_json_text(cb_editor_node(panel->editor), "arms");
    int kind = strcmp(now, cb_arms_names[1]) == 0 ? 1 : strcmp(now, cb_arms_names[2]) == 0 ? 2 : 0;
    bool opened =
        cb_menu_button(panel, row, (cb_button_def){.name = "Arms", .label = labels[kind]});
    for (int i = 0; opened && i < 3; i++) {
        cb_menu_add(panel->menu, (cb_menu_item){.label = labels[i],
                                                .request = {CB_DO_ARMS, .text = cb_arms_names[i]},
                                                .checked = i == kind});
    }
}

static void outfit_rows(cb_panel *panel, cb_area *rows) {
    slot_row(panel, rows, CB_SLOT_SKIN);
    arms_row(panel, labelled(panel->ui, rows, "Arms"));
    cb_action_checkbox(panel, labelled(panel->ui, rows, ""), CB_DO_OVERLAY);
    cb_heading(panel->ui, rows, "Wears and holds");
    for (cb_slot slot = CB_SLOT_CAPE; slot < CB_SLOTS; slot++) {
        slot_row(panel, rows, slot);
    }
}

// ---- Where it is ----

static void placement_rows(cb_panel *panel, cb_area *rows) {
    cb_ui *ui = panel->ui;
    cb_placement placement = cb_placement_of(cb_editor_node(panel->editor));
    cb_area heading = cb_heading(ui, rows, "Position");
    cb_button_def handles = panel->looks[CB_DO_MOVE_TOOL];
    handles.label = "Handles";
    if (cb_ui_checkbox(ui, cb_cut_right(&heading, 78), handles)) {
        cb_ask(panel, (cb_action_request){.action = CB_DO_MOVE_TOOL});
    }
    cb_position_row(panel, cb_cut_top(rows, CB_ROW));
    cb_heading(ui, rows, "Turn");
    if (cb_vector_row(ui, cb_cut_top(rows, CB_ROW), "turn", &placement.degrees, 0, "°")) {
        cb_ask(panel, (cb_action_request){CB_DO_TURN_FIGURE, .vector = placement.degrees});
    }
    cb_cut_top(rows, 6);
    double percent = placement.scale * 100;
    if (cb_ui_number(ui, labelled(ui, rows, "Scale"), "figure scale", &percent, percent < 10,
                     "%")) {
        cb_ask(panel, (cb_action_request){CB_DO_SCALE_FIGURE, .number = percent / 100});
    }
}

void cb_figure_rows(cb_figure_tab *tab, cb_panel *panel, cb_area *rows) {
    cb_cut_top(rows, 10);
    figure_list(tab, panel, rows);
    list_buttons(panel, cb_area_inset(cb_cut_top(rows, CB_ROW + 10), 0, 5));
    if (!cb_editor_figure(panel->editor)) {
        return;
    }
    name_row(tab, panel, labelled(panel->ui, rows, "Name"));
    model_row(panel, labelled(panel->ui, rows, "Model"));
    if (cb_is_person(cb_editor_node(panel->editor))) {
        outfit_rows(panel, rows);
    }
    placement_rows(panel, rows);
}
