// Opening, saving and quitting, with a question first wherever work could be lost.
#ifndef CB_POSER_APP_DO_FILES_H
#define CB_POSER_APP_DO_FILES_H

#include "poser/app/state.h"

cb_action_fn cb_do_new, cb_do_open, cb_do_choose_model, cb_do_choose_worn, cb_do_wear,
    cb_do_add_model, cb_do_choose_capture, cb_do_take_file, cb_do_take_bones, cb_do_save,
    cb_do_save_as, cb_do_save_to, cb_do_replace, cb_do_discard, cb_do_stay, cb_do_recover,
    cb_do_forget_autosave, cb_do_quit;

// Notes the scene that the poser was started with, or NULL, and offers any autosave of it.
bool cb_start_with_file(cb_app *app, const char *path);

#endif
