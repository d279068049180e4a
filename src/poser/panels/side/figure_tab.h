// The list of figures, and what the selected one is, wears and holds, and how it is placed.
#ifndef CB_POSER_PANELS_SIDE_FIGURE_TAB_H
#define CB_POSER_PANELS_SIDE_FIGURE_TAB_H

#include "poser/panels/panel.h"

// All zeros is how it starts.
typedef struct cb_figure_tab {
    cb_scroll list;
    size_t revealed; // the figure that was last scrolled to
    char name[CB_UI_TEXT_SIZE];
} cb_figure_tab;

void cb_figure_rows(cb_figure_tab *tab, cb_panel *panel, cb_area *rows);

#endif
