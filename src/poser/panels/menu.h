// The menu that is open, if any. Whoever opens it fills it.
#ifndef CB_POSER_PANELS_MENU_H
#define CB_POSER_PANELS_MENU_H

#include "poser/panels/request.h"
#include "poser/ui/widgets.h"

typedef struct cb_menu_item {
    const char *label, *shortcut;
    cb_action_request request;
    bool checked, disabled;
    bool starts_group;
} cb_menu_item;

// All zeros is closed.
typedef struct cb_menu {
    bool open;
    cb_area anchor; // the button that it drops from
    cb_menu_item *items;
    size_t count, capacity;
    bool group_ended;
    cb_scroll scroll;
} cb_menu;

void cb_menu_open(cb_menu *menu, cb_area anchor);
void cb_menu_destroy(cb_menu *menu);

// Copies the label and the request's text.
void cb_menu_add(cb_menu *menu, cb_menu_item item);
void cb_menu_end_group(cb_menu *menu);

cb_action_request cb_show_menu(cb_menu *menu, cb_ui *ui);

#endif
