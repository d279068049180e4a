// Buttons, sliders, fields, lists and dialogs. Each returns true when the user has acted on it.
#ifndef CB_POSER_UI_WIDGETS_H
#define CB_POSER_UI_WIDGETS_H

#include "poser/ui/ui.h"

typedef struct cb_button_def {
    const char *name; // the label, if NULL
    const char *label;
    const char *tip, *shortcut;
    cb_icon icon;
    bool on;   // shown in the accent colour
    bool flat; // no background until the pointer is over it
    bool menu; // has an arrow
    bool disabled;
    bool hidden; // an action that this host cannot do at all
} cb_button_def;

double cb_ui_button_width(const cb_ui *ui, cb_button_def def);
bool cb_ui_button(cb_ui *ui, cb_area area, cb_button_def def);

// Reads `label`, `tip`, `shortcut`, `on` and `disabled`.
bool cb_ui_checkbox(cb_ui *ui, cb_area area, cb_button_def def);

typedef struct cb_interval {
    double low, high;
} cb_interval;

bool cb_ui_slider(cb_ui *ui, cb_area area, const char *name, double *value, cb_interval range,
                  cb_color color);

typedef enum cb_field_result {
    CB_FIELD_IDLE,
    CB_FIELD_LEFT,    // changed, and then left
    CB_FIELD_ENTERED, // Enter was pressed, with or without a change
} cb_field_result;

// `text` has room for CB_UI_TEXT_SIZE bytes, and is written when the typing ends.
cb_field_result cb_ui_field(cb_ui *ui, cb_area area, const char *name, char *text);

// Starts typing in a field, with its text selected up to `selected` bytes; given 0, at its end.
void cb_ui_focus(cb_ui *ui, const char *name, const char *text, size_t selected);

// What is not a number sets `ui->complaint`. `unit` follows the number, and may be typed or not.
bool cb_ui_number(cb_ui *ui, cb_area area, const char *name, double *value, int decimals,
                  const char *unit);

typedef struct cb_scroll {
    double offset;
    double content; // the height, as measured by the last cb_ui_scroll_end
    cb_area area, outer_clip;
} cb_scroll;

// Returns an endlessly tall area to cut rows from. Give what is left of it to cb_ui_scroll_end.
cb_area cb_ui_scroll_begin(cb_ui *ui, cb_area area, cb_scroll *scroll);
void cb_ui_scroll_end(cb_ui *ui, const char *name, cb_scroll *scroll, cb_area rest);

// Scrolls just far enough to show the stretch that starts `top` points into the content.
void cb_scroll_reveal(cb_scroll *scroll, double top, double height);

// Dims the window, and returns the inside of a titled sheet at its centre.
cb_area cb_ui_dialog(cb_ui *ui, const char *title, double width, double height);
double cb_ui_dialog_width(const cb_ui *ui, double wanted); // that it then has

// Takes a button off the right of the row. `key` presses it too, unless it is 0.
bool cb_ui_dialog_button(cb_ui *ui, cb_area *row, const char *label, int key);

#endif
