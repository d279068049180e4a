#include "poser/panels/menu.h"

#include "base/array.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ROW = 26, GAP = 9, WIDEST = 420 };

static void release(cb_menu_item item) {
    free((char *)item.label);
    free((char *)item.request.text);
}

void cb_menu_destroy(cb_menu *menu) {
    for (size_t i = 0; i < menu->count; i++) {
        release(menu->items[i]);
    }
    free(menu->items);
    *menu = (cb_menu){0};
}

void cb_menu_open(cb_menu *menu, cb_area anchor) {
    cb_menu_destroy(menu);
    menu->open = true;
    menu->anchor = anchor;
}

void cb_menu_add(cb_menu *menu, cb_menu_item item) {
    const char *text = item.request.text;
    item.label = strdup(item.label);
    item.request.text = text ? strdup(text) : NULL;
    item.starts_group = menu->group_ended;
    if (item.label && (!text || item.request.text) &&
        CB_RESERVE(menu->items, menu->capacity, menu->count + 1)) {
        menu->items[menu->count++] = item;
        menu->group_ended = false;
    } else {
        release(item);
    }
}

void cb_menu_end_group(cb_menu *menu) {
    menu->group_ended = menu->count > 0;
}

// Below the button, or above it if it does not fit and there is more room there.
static cb_area menu_area(const cb_menu *menu, const cb_ui *ui) {
    cb_area anchor = menu->anchor,
            area = {anchor.x, anchor.y + anchor.height + 4, anchor.width, 10};
    for (const cb_menu_item *item = menu->items; item < menu->items + menu->count; item++) {
        double keys = item->shortcut ? cb_ui_width(ui, CB_TEXT_NORMAL, item->shortcut) + 24 : 0;
        double label = fmin(cb_ui_width(ui, CB_TEXT_NORMAL, item->label), WIDEST);
        area.width = fmax(area.width, label + keys + 52);
        area.height += ROW + (item->starts_group ? GAP : 0);
    }
    double below = ui->window.height - area.y - 6, above = anchor.y - 10;
    bool drops = area.height <= below || below >= above;
    area.height = fmin(area.height, drops ? below : above);
    area.y = drops ? area.y : anchor.y - 4 - area.height;
    area.width = fmin(area.width, ui->window.width - 8);
    area.x = fmax(4, fmin(area.x, ui->window.width - area.width - 4));
    return area;
}

static bool show_item(cb_ui *ui, cb_area row, const cb_menu_item *item) {
    cb_touch touch = cb_ui_touch(ui, item->label, row);
    cb_ui_mark(ui, item->label, row, item->disabled ? "disabled" : item->checked ? "on" : "off");
    bool lit = touch.hovered && !item->disabled;
    if (lit) {
        cb_paint_rounded(&ui->canvas, row, 4, CB_COLOR_ACCENT);
    }
    cb_paint_icon(&ui->canvas, item->checked ? CB_ICON_CHECK : CB_ICON_NONE,
                  cb_area_center(cb_cut_left(&row, 26)), CB_COLOR_TEXT);
    cb_cut_right(&row, 10);
    cb_ui_text(ui, row, item->label, CB_TEXT_NORMAL, CB_ALIGN_LEFT,
               item->disabled ? CB_COLOR_FAINT : CB_COLOR_TEXT);
    if (item->shortcut) {
        cb_ui_text(ui, row, item->shortcut, CB_TEXT_NORMAL, CB_ALIGN_RIGHT,
                   lit ? CB_COLOR_TEXT : CB_COLOR_MUTED);
    }
    return touch.clicked && !item->disabled;
}

cb_action_request cb_show_menu(cb_menu *menu, cb_ui *ui) {
    cb_area area = menu_area(menu, ui);
    cb_action_request asked = {0};
    bool outside = ui->event.kind == CB_EVENT_PRESS && !cb_area_contains(area, ui->pointer);
    menu->open = !outside && !cb_ui_key(ui, CB_KEY_ESCAPE, 0);
    cb_ui_sheet(ui, area, CB_COLOR_POPUP);
    cb_area rows = cb_ui_scroll_begin(ui, cb_area_inset(area, 5, 5), &menu->scroll);
    for (const cb_menu_item *item = menu->items; item < menu->items + menu->count; item++) {
        if (item->starts_group) {
            cb_paint_rect(&ui->canvas, cb_area_inset(cb_cut_top(&rows, GAP), 4, 4), CB_COLOR_HOVER);
        }
        if (show_item(ui, cb_cut_top(&rows, ROW), item)) {
            asked = item->request;
            menu->open = false;
        }
    }
    cb_ui_scroll_end(ui, "menu", &menu->scroll, rows);
    return asked;
}
