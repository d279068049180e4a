#include "poser/ui/widgets.h"

#include <math.h>

enum { ICON_ROOM = 22, ARROW_ROOM = 16, BUTTON_PADDING = 9 };

static const double endless = 1e9;

double cb_ui_button_width(const cb_ui *ui, cb_button_def def) {
    if (!def.label) {
        return 30;
    }
    return ceil(cb_ui_width(ui, CB_TEXT_NORMAL, def.label)) + 2 * BUTTON_PADDING +
           (def.icon ? ICON_ROOM : 0) + (def.menu ? ARROW_ROOM : 0);
}

static void paint_button_face(cb_ui *ui, cb_area area, cb_button_def def, cb_color ink) {
    if (!def.label) {
        cb_paint_icon(&ui->canvas, def.icon, cb_area_center(area), ink);
        return;
    }
    double spare = area.width - cb_ui_button_width(ui, def);
    area = cb_area_inset(area,
                         fmax(spare < -14 ? 6 : 2, BUTTON_PADDING + (def.menu ? 0 : spare / 2)), 0);
    if (def.icon) {
        cb_area room = cb_cut_left(&area, ICON_ROOM);
        cb_paint_icon(&ui->canvas, def.icon, (cb_vec2){room.x + 8, cb_area_center(room).y}, ink);
    }
    if (def.menu) {
        cb_vec2 center = cb_area_center(cb_cut_right(&area, ARROW_ROOM));
        cb_paint_icon(&ui->canvas, CB_ICON_DOWN, (cb_vec2){center.x + 3, center.y}, CB_COLOR_MUTED);
    }
    cb_ui_text(ui, area, def.label, CB_TEXT_NORMAL, CB_ALIGN_LEFT, ink);
}

static const char *state_of(cb_button_def def) {
    return def.disabled ? "disabled" : def.on ? "on" : "off";
}

bool cb_ui_button(cb_ui *ui, cb_area area, cb_button_def def) {
    const char *name = def.name ? def.name : def.label;
    cb_touch touch = cb_ui_touch(ui, name, area);
    cb_ui_tooltip(ui, name, area, def.tip, def.shortcut);
    cb_ui_mark(ui, name, area, def.menu ? def.label : state_of(def));
    bool lit = touch.hovered && !def.disabled;
    if (def.on && !def.disabled) {
        cb_paint_rounded(&ui->canvas, area, 5, lit ? CB_RGB(0x4a85ea) : CB_COLOR_ACCENT);
    } else if (lit || !def.flat) {
        cb_paint_rounded(&ui->canvas, area, 5,
                         lit && !touch.held ? CB_COLOR_HOVER : CB_COLOR_BUTTON);
    }
    paint_button_face(ui, area, def, def.disabled ? CB_COLOR_FAINT : CB_COLOR_TEXT);
    return touch.clicked && !def.disabled;
}

bool cb_ui_checkbox(cb_ui *ui, cb_area area, cb_button_def def) {
    cb_touch touch = cb_ui_touch(ui, def.label, area);
    cb_ui_tooltip(ui, def.label, area, def.tip, def.shortcut);
    cb_ui_mark(ui, def.label, area, state_of(def));
    cb_area box = cb_area_centered(cb_cut_left(&area, 16), 16, 16);
    cb_color edge = touch.hovered && !def.disabled ? CB_COLOR_MUTED : CB_COLOR_FAINT;
    cb_paint_rounded(&ui->canvas, box, 4, def.on ? CB_COLOR_ACCENT : edge);
    if (def.on) {
        cb_paint_icon(&ui->canvas, CB_ICON_CHECK, cb_area_center(box), CB_COLOR_TEXT);
    } else {
        cb_paint_rounded(&ui->canvas, cb_area_inset(box, 1, 1), 3, CB_COLOR_WELL);
    }
    cb_cut_left(&area, 7);
    cb_ui_text(ui, area, def.label, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
               def.disabled ? CB_COLOR_FAINT : CB_COLOR_TEXT);
    return touch.clicked && !def.disabled;
}

static double along(cb_area track, cb_interval range, double value) {
    double share = range.high > range.low ? (value - range.low) / (range.high - range.low) : 0.5;
    return track.x + track.width * fmin(fmax(share, 0), 1);
}

bool cb_ui_slider(cb_ui *ui, cb_area area, const char *name, double *value, cb_interval range,
                  cb_color color) {
    cb_touch touch = cb_ui_touch(ui, name, area);
    cb_area track = cb_area_centered(area, area.width - 14, 4);
    bool moved = (touch.pressed || touch.dragged) && track.width > 0;
    if (moved) {
        double share = fmin(fmax((ui->pointer.x - track.x) / track.width, 0), 1);
        *value = range.low + share * (range.high - range.low);
    }
    double zero = along(track, range, 0), knob = along(track, range, *value);
    cb_paint_rounded(&ui->canvas, track, 2, CB_COLOR_HOVER);
    cb_paint_rounded(&ui->canvas, (cb_area){fmin(zero, knob), track.y, fabs(knob - zero), 4}, 2,
                     color);
    cb_paint_disc(&ui->canvas, (cb_vec2){knob, track.y + 2}, touch.hovered || touch.held ? 7 : 6,
                  range.high > range.low ? CB_COLOR_TEXT : CB_COLOR_FAINT);
    return moved;
}

cb_area cb_ui_scroll_begin(cb_ui *ui, cb_area area, cb_scroll *scroll) {
    scroll->offset = fmax(0, fmin(scroll->offset, scroll->content - area.height));
    scroll->area = area;
    scroll->outer_clip = ui->canvas.clip;
    ui->canvas.clip = cb_area_overlap(area, ui->canvas.clip);
    return (cb_area){area.x, area.y - floor(scroll->offset), area.width, endless};
}

void cb_ui_scroll_end(cb_ui *ui, const char *name, cb_scroll *scroll, cb_area rest) {
    cb_area area = scroll->area;
    scroll->content = rest.y - (area.y - floor(scroll->offset));
    double hidden = scroll->content - area.height;
    if (hidden > 0.5) { // at the end, so that a list has the wheel before the panel around it
        double by = CB_NOTCH_POINTS * cb_ui_wheel(ui, area);
        scroll->offset = fmax(0, fmin(scroll->offset - by, hidden));
        ui->scrolls |= cb_ui_is_under_pointer(ui, area);
    }
    if (hidden > 0.5 && area.height > 30) {
        cb_area bar = cb_area_inset(cb_cut_right(&area, 10), 0, 2);
        double thumb = fmax(20, bar.height * area.height / scroll->content);
        cb_touch touch = cb_ui_touch_plane(ui, name, bar);
        if (touch.pressed || touch.dragged) {
            double share = (ui->pointer.y - bar.y - thumb / 2) / (bar.height - thumb);
            scroll->offset = hidden * fmin(fmax(share, 0), 1);
        }
        double y = bar.y + (bar.height - thumb) * fmin(scroll->offset / hidden, 1);
        cb_paint_rounded(&ui->canvas, (cb_area){bar.x + 3, y, 5, thumb}, 2.5,
                         touch.hovered || touch.held ? CB_COLOR_MUTED : CB_COLOR_FAINT);
    }
    ui->canvas.clip = scroll->outer_clip;
}

void cb_scroll_reveal(cb_scroll *scroll, double top, double height) {
    scroll->offset = fmin(top, fmax(scroll->offset, top + height - scroll->area.height));
}

double cb_ui_dialog_width(const cb_ui *ui, double wanted) {
    return fmin(wanted, ui->window.width - 56);
}

cb_area cb_ui_dialog(cb_ui *ui, const char *title, double width, double height) {
    cb_paint_rect(&ui->canvas, ui->window, (cb_color){8, 9, 12, 150});
    cb_area area = cb_area_centered(ui->window, cb_ui_dialog_width(ui, width) + 40,
                                    fmin(height + 68, ui->window.height - 16));
    cb_ui_sheet(ui, area, CB_COLOR_PANEL);
    cb_ui_mark(ui, "dialog", area, title);
    area = cb_area_inset(area, 20, 16);
    cb_ui_text(ui, cb_cut_top(&area, 26), title, CB_TEXT_BOLD, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    cb_cut_top(&area, 10);
    return area;
}

bool cb_ui_dialog_button(cb_ui *ui, cb_area *row, const char *label, int key) {
    char keys[CB_KEYS_NAME_SIZE];
    cb_button_def look = {.label = label,
                          .tip = key ? label : NULL,
                          .shortcut = cb_name_keys((cb_keys){key, 0}, false, keys),
                          .on = key == CB_KEY_ENTER};
    double width = cb_ui_button_width(ui, look) + (cb_ui_is_narrow(ui) ? 12 : 24);
    bool clicked = cb_ui_button(ui, cb_cut_right(row, width), look);
    cb_cut_right(row, 8);
    return clicked || (key && cb_ui_key(ui, key, 0));
}
