// Every action, once: its name, keys, state and function, for buttons, menus, keys and the help.
#ifndef CB_POSER_APP_ACTIONS_H
#define CB_POSER_APP_ACTIONS_H

#include "poser/app/state.h"

// Does it, if it can be done now, as one step of the history. All that is asked for while the
// pointer is down makes one step.
void cb_perform(cb_app *app, const cb_action_request *request);

// Does what the event's key stands for, if anything.
void cb_take_shortcut(cb_app *app);

// Ends what the pointer was doing, and keeps that or takes it back.
void cb_let_go(cb_app *app, bool keep);

// Shows the editor's error if `done` is false, or else any warning from loading.
void cb_report(cb_app *app, bool done);

// These fill in `app->looks`: the first once, and the second before the panels are shown.
void cb_name_shortcuts(cb_app *app);
void cb_update_looks(cb_app *app);

#endif
