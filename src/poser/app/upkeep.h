// What the poser does unasked: autosaving, and following files that change on disk.
#ifndef CB_POSER_APP_UPKEEP_H
#define CB_POSER_APP_UPKEEP_H

#include "poser/app/state.h"

// Each is true if there is something new to paint.
bool cb_keep_autosave(cb_app *app, double now);
bool cb_watch_files(cb_app *app, double now);

// When either next has something to do.
double cb_upkeep_due(const cb_app *app);

#endif
