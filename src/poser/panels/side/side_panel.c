#include "poser/panels/side/side_panel.h"

#include <math.h>
#include <stdio.h>

enum { TABS_HEIGHT = 34, MOST_HEIGHT = 330 };

double cb_side_panel_height(const cb_side_panel *side, double room) {
    return side->raised ? fmin(floor(room * 0.55), MOST_HEIGHT) : TABS_HEIGHT;
}

static bool is_showing(const cb_side_panel *side, const cb_ui *ui, cb_tab tab) {
    return side->tab == tab && (side->raised || !cb_ui_is_narrow(ui));
}

static void tabs(cb_side_panel *side, cb_ui *ui, cb_area row) {
    static const char *const labels[CB_TABS] = {"Joints", "Figures", "Scene"};
    cb_paint_rect(&ui->canvas, cb_cut_bottom(&row, 1), CB_COLOR_BUTTON);
    row = cb_area_inset(row, 6, 0);
    for (int i = 0; i < CB_TABS; i++) {
        char name[32];
        snprintf(name, sizeof name, "%s tab", labels[i]);
        cb_area tab = cb_cut_left(&row, row.width / (CB_TABS - i));
        cb_touch touch = cb_ui_touch(ui, name, tab);
        if (touch.pressed) {
            side->raised = !is_showing(side, ui, (cb_tab)i);
            side->tab = (cb_tab)i;
        }
        bool on = is_showing(side, ui, (cb_tab)i);
        cb_ui_text(ui, tab, labels[i], on ? CB_TEXT_BOLD : CB_TEXT_NORMAL, CB_ALIGN_CENTER,
                   on || touch.hovered ? CB_COLOR_TEXT : CB_COLOR_MUTED);
        if (on) {
            cb_paint_rect(&ui->canvas, cb_area_inset(cb_cut_bottom(&tab, 2), 6, 0),
                          CB_COLOR_BRIGHT);
        }
    }
}

cb_action_request cb_show_side_panel(cb_side_panel *side, cb_panel panel, cb_area area,
                                     int hovered) {
    cb_ui *ui = panel.ui;
    cb_paint_rect(&ui->canvas, area, CB_COLOR_PANEL);
    cb_paint_rect(&ui->canvas, cb_cut_left(&area, 1), CB_COLOR_WELL);
    tabs(side, ui, cb_cut_top(&area, TABS_HEIGHT));
    if (!is_showing(side, ui, side->tab)) {
        return panel.asked;
    }
    cb_scroll *scroll = &side->scrolls[side->tab];
    cb_area rows = cb_area_inset(cb_ui_scroll_begin(ui, area, scroll), 12, 0);
    if (side->tab == CB_TAB_POSE) {
        cb_pose_rows(&side->joints, &panel, &rows, area.height, hovered);
    } else if (side->tab == CB_TAB_FIGURES) {
        cb_figure_rows(&side->figures, &panel, &rows);
    } else {
        cb_scene_rows(&side->scene, &panel, &rows);
    }
    cb_cut_top(&rows, 8);
    cb_ui_scroll_end(ui, "panel", scroll, rows);
    return panel.asked;
}

void cb_side_panel_destroy(cb_side_panel *side) {
    cb_joint_tree_destroy(&side->joints);
}
