// The bar along the top, and its menus.
#ifndef CB_POSER_PANELS_TOOLBAR_H
#define CB_POSER_PANELS_TOOLBAR_H

#include "poser/panels/panel.h"

cb_request cb_show_toolbar(cb_panel panel, cb_area area);

#endif
