// Exporting, from the dialog or at a key.
#ifndef CB_POSER_APP_DO_EXPORT_H
#define CB_POSER_APP_DO_EXPORT_H

#include "poser/app/state.h"

cb_action_fn cb_do_export, cb_do_export_png, cb_do_choose_export_folder, cb_do_export_folder,
    cb_do_export_rate, cb_do_start_export, cb_do_replace_export, cb_do_cancel_export;

// Follows an export that is running, and reports its end. True if there is something new to paint.
bool cb_follow_export(cb_app *app);

// Ends one that is running, without a word.
void cb_abandon_export(cb_app *app);

#endif
