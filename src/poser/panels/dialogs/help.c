#include "poser/panels/dialogs/help.h"

#include "base/array.h"

#include <math.h>
#include <string.h>

enum { LINE = 21 };

typedef struct line {
    const char *what, *how;
} line;

static const line mouse[] = {{"Swing a part", "drag it"},
                             {"Reach with a hand or foot", "drag it"},
                             {"Swing a hand or foot", "Ctrl+drag"},
                             {"Turn about one axis", "drag a ring"},
                             {"Move the figure", "Shift+drag"},
                             {"Orbit", "drag the background"},
                             {"Pan", "right-drag"},
                             {"Zoom", "scroll"},
                             {"Move keys", "drag one"},
                             {"Select more keys", "Shift+click, or a box"},
                             {"Key one joint", "double-click its row"},
                             {"Zoom the timeline", "scroll on the ruler"},
                             {"Load any file", "drop it here"}};

static const line fingers[] = {{"Swing a part", "drag it"},
                               {"Reach with a hand or foot", "drag it"},
                               {"Turn about one axis", "drag a ring"},
                               {"Orbit", "drag the background"},
                               {"Pan", "drag two fingers"},
                               {"Zoom", "pinch"},
                               {"Move keys", "drag one"},
                               {"Select more keys", "drag a box"},
                               {"Key one joint", "double-tap its row"},
                               {"Zoom the timeline", "pinch the ruler"},
                               {"See what a button does", "rest a finger on it"}};

// For fingers, only their gestures. Otherwise the mouse, and then every action that has a key.
static size_t gather(const cb_panel *panel, line *lines) {
    if (panel->ui->by_finger) {
        memcpy(lines, fingers, sizeof fingers);
        return CB_COUNT(fingers);
    }
    size_t count = CB_COUNT(mouse);
    memcpy(lines, mouse, sizeof mouse);
    for (const cb_button_def *look = panel->looks; look < panel->looks + CB_ACTIONS; look++) {
        if (look->shortcut) {
            lines[count++] = (line){look->label, look->shortcut};
        }
    }
    return count;
}

void cb_show_help(cb_help *help, cb_panel panel) {
    cb_ui *ui = panel.ui;
    line lines[CB_COUNT(mouse) + CB_ACTIONS];
    size_t count = gather(&panel, lines), columns = cb_ui_is_narrow(ui)       ? 1
                                                    : ui->window.width < 1040 ? 2
                                                                              : 3;
    size_t rows = (count + columns - 1) / columns;
    cb_area inside =
        cb_ui_dialog(ui, "Controls", 330.0 * (double)columns, (double)rows * LINE + 44);
    cb_area buttons = cb_cut_bottom(&inside, 30);
    cb_cut_bottom(&inside, 10);
    cb_area all = cb_ui_scroll_begin(ui, cb_area_inset(inside, -14, 0), &help->scroll);
    double width = all.width / (double)columns;
    for (size_t i = 0; i < count; i++) {
        cb_area cell = {all.x + floor((double)i / (double)rows) * width,
                        all.y + (double)(i % rows) * LINE, width, LINE};
        cell = cb_area_inset(cell, 14, 0);
        cb_ui_text(ui, cb_cut_right(&cell, cb_ui_width(ui, CB_TEXT_NORMAL, lines[i].how) + 6),
                   lines[i].how, CB_TEXT_NORMAL, CB_ALIGN_RIGHT, CB_COLOR_BRIGHT);
        cb_ui_text(ui, cell, lines[i].what, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    }
    cb_cut_top(&all, (double)rows * LINE);
    cb_ui_scroll_end(ui, "controls", &help->scroll, all);
    help->open = !(cb_ui_dialog_button(ui, &buttons, "Close", CB_KEY_ESCAPE) ||
                   cb_ui_key(ui, CB_KEY_F1, 0) || cb_ui_key(ui, CB_KEY_ENTER, 0));
}
