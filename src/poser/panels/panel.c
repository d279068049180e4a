#include "poser/panels/panel.h"

#include <math.h>
#include <stdio.h>

const cb_color cb_axis_colors[3] = {{240, 84, 84, 255}, {92, 200, 96, 255}, {84, 140, 255, 255}};

void cb_ask(cb_panel *panel, cb_action_request request) {
    if (request.action != CB_DO_NOTHING) {
        panel->asked = request;
    }
}

void cb_action_button(cb_panel *panel, cb_area area, cb_action action, bool labelled) {
    cb_button_def look = panel->looks[action];
    look.label = labelled ? look.label : NULL;
    look.flat = !labelled;
    if (cb_ui_button(panel->ui, area, look)) {
        cb_ask(panel, (cb_action_request){.action = action});
    }
}

void cb_action_checkbox(cb_panel *panel, cb_area area, cb_action action) {
    if (cb_ui_checkbox(panel->ui, area, panel->looks[action])) {
        cb_ask(panel, (cb_action_request){.action = action});
    }
}

double cb_action_width(const cb_panel *panel, cb_action action) {
    return cb_ui_button_width(panel->ui, panel->looks[action]);
}

bool cb_menu_button(cb_panel *panel, cb_area area, cb_button_def look) {
    look.menu = true;
    look.on = panel->menu->open && cb_area_contains(area, cb_area_center(panel->menu->anchor));
    bool clicked = cb_ui_button(panel->ui, area, look);
    if (clicked) {
        cb_menu_open(panel->menu, area);
    }
    return clicked;
}

void cb_menu_add_actions(cb_panel *panel, const cb_action *actions) {
    cb_menu_end_group(panel->menu);
    for (; *actions != CB_DO_NOTHING; actions++) {
        const cb_button_def *look = &panel->looks[*actions];
        if (look->hidden) {
            continue;
        }
        cb_menu_add(panel->menu,
                    (cb_menu_item){.label = look->label,
                                   .shortcut = panel->ui->by_finger ? NULL : look->shortcut,
                                   .request.action = *actions,
                                   .checked = look->on,
                                   .disabled = look->disabled});
    }
}

cb_area cb_heading(cb_ui *ui, cb_area *rows, const char *text) {
    cb_cut_top(rows, 6);
    cb_area row = cb_cut_top(rows, 24);
    cb_ui_text(ui, row, text, CB_TEXT_BOLD, CB_ALIGN_LEFT, CB_COLOR_MUTED);
    return row;
}

cb_slider_result cb_slider_row(cb_ui *ui, cb_area row, cb_slider_def def, double *value) {
    char slider[64], field[64];
    snprintf(slider, sizeof slider, "%s slider", def.label);
    snprintf(field, sizeof field, "%s field", def.label);
    row = cb_area_inset(row, 0, 2);
    double width = fmax(14, ceil(cb_ui_width(ui, CB_TEXT_BOLD, def.label)) + 2);
    cb_ui_text(ui, cb_cut_left(&row, width), def.label, CB_TEXT_BOLD, CB_ALIGN_LEFT, def.color);
    bool typed = cb_ui_number(ui, cb_cut_right(&row, 64), field, value, def.decimals, def.unit);
    cb_cut_right(&row, 4);
    if (!cb_ui_slider(ui, row, slider, value, def.range, def.color)) {
        return typed ? CB_SLIDER_TYPED : CB_SLIDER_IDLE;
    }
    *value = round(*value / def.step) * def.step;
    return CB_SLIDER_SLID;
}

bool cb_vector_row(cb_ui *ui, cb_area row, const char *name, cb_vec3 *value, int decimals,
                   const char *unit) {
    double *parts[] = {&value->x, &value->y, &value->z};
    bool typed = false;
    row = cb_area_inset(row, 0, 2);
    for (int i = 0; i < 3; i++) {
        char field[64];
        snprintf(field, sizeof field, "%s %c", name, 'x' + i);
        cb_area cell = cb_cut_left(&row, row.width / (3 - i));
        cb_ui_text(ui, cb_cut_left(&cell, i == 0 ? 13 : 17), (const char[]){(char)('X' + i), 0},
                   CB_TEXT_BOLD, i == 0 ? CB_ALIGN_LEFT : CB_ALIGN_CENTER, cb_axis_colors[i]);
        typed |= cb_ui_number(ui, cell, field, parts[i], decimals, unit);
    }
    return typed;
}
