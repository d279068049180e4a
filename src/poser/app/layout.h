// Where each panel goes in the window.
#ifndef CB_POSER_APP_LAYOUT_H
#define CB_POSER_APP_LAYOUT_H

#include "poser/app/state.h"

// Shows them all, and returns what one of them asked for.
cb_action_request cb_show_panels(cb_app *app);

// Whether a menu or a dialog has the keys and the pointer.
bool cb_is_covered(const cb_app *app);

#endif
