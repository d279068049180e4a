// The bar along the top, and its menus.
#ifndef CB_POSER_PANELS_TOOLBAR_H
#define CB_POSER_PANELS_TOOLBAR_H

#include "poser/panels/panel.h"

// It cuts its own height off the top of the window.
cb_action_request cb_show_toolbar(cb_panel panel, cb_area *window);

#endif
