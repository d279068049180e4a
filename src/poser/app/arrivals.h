// Several files that come at once.
#ifndef CB_POSER_APP_ARRIVALS_H
#define CB_POSER_APP_ARRIVALS_H

#include "poser/app/state.h"

// Makes the request of one scene, model, skin and motion, in that order, as the commands take any
// mix of them. A request for something other than CB_DO_TAKE_FILE gets only the first.
void cb_take_arrivals(cb_app *app, const cb_paths *files, cb_action_request request);

#endif
