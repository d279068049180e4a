// The picture's size, the background, the light and the lens.
#ifndef CB_POSER_PANELS_SIDE_SCENE_TAB_H
#define CB_POSER_PANELS_SIDE_SCENE_TAB_H

#include "poser/panels/panel.h"

typedef struct cb_scene_tab {
    char color[CB_UI_TEXT_SIZE]; // as a request's text
} cb_scene_tab;

void cb_scene_rows(cb_scene_tab *tab, cb_panel *panel, cb_area *rows);

// A menu of common sizes, and fields for any other.
void cb_size_row(cb_panel *panel, cb_area row);

#endif
