// What every panel is given, and the controls that several of them use.
//
// A panel is one function, `cb_action_request cb_show_NAME(STATE *, cb_panel, cb_area)`. It reads
// the editor, changes nothing but its own state, and returns what the user asked for.
#ifndef CB_POSER_PANELS_PANEL_H
#define CB_POSER_PANELS_PANEL_H

#include "poser/edit/editor.h"
#include "poser/panels/menu.h"

enum { CB_ROW = 26 }; // the height of a row of controls

extern const cb_color cb_axis_colors[3];

typedef struct cb_panel {
    cb_ui *ui;
    const cb_editor *editor;
    const cb_button_def *looks; // of each action: its name and keys, and if it is on or disabled
    cb_menu *menu;
    cb_renderer *renderer;
    cb_action_request asked; // so far; the panel returns it
} cb_panel;

// Keeps the request unless it is for nothing.
void cb_ask(cb_panel *panel, cb_action_request request);

void cb_action_button(cb_panel *panel, cb_area area, cb_action action, bool labelled);
void cb_action_checkbox(cb_panel *panel, cb_area area, cb_action action);
double cb_action_width(const cb_panel *panel, cb_action action); // of its labelled button

// True once it has opened the menu, for the caller to fill.
bool cb_menu_button(cb_panel *panel, cb_area area, cb_button_def look);
// Adds a group of actions. The list ends with CB_DO_NOTHING.
void cb_menu_add_actions(cb_panel *panel, const cb_action *actions);

// A small title over a part of a panel. Returns its row, whose right end is free.
cb_area cb_heading(cb_ui *ui, cb_area *rows, const char *text);

// A label, a slider and a field for one number. They are named "LABEL slider" and "LABEL field".
typedef struct cb_slider_def {
    const char *label, *unit;
    cb_interval range;
    double step; // of the slider
    int decimals;
    cb_color color;
} cb_slider_def;

typedef enum cb_slider_result { CB_SLIDER_IDLE, CB_SLIDER_SLID, CB_SLIDER_TYPED } cb_slider_result;

cb_slider_result cb_slider_row(cb_ui *ui, cb_area row, cb_slider_def def, double *value);

// Three fields, named "NAME x", "NAME y" and "NAME z".
bool cb_vector_row(cb_ui *ui, cb_area row, const char *name, cb_vec3 *value, int decimals,
                   const char *unit);

#endif
