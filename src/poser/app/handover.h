// What the poser gives to its host's courier. Without one, none of this is called.
#ifndef CB_POSER_APP_HANDOVER_H
#define CB_POSER_APP_HANDOVER_H

#include "poser/app/state.h"

// Saves the scene, and delivers it with the files that it names. False with the editor's error.
bool cb_deliver_scene(cb_app *app);

// Empties the outbox. Only an export that is `complete` is delivered.
bool cb_deliver_export(cb_app *app, const cb_export_def *def, bool complete);

// Files arrive in the host's home, which means nothing to the user, and a missing one was not
// brought.
void cb_reword_paths(const cb_host *host, cb_error *error);

// Has the autosave kept, with all that it needs; or nothing, if there is none.
bool cb_keep_files(cb_app *app);

#endif
