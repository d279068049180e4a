// Setting, choosing and changing keys, pins and corrections.
#ifndef CB_POSER_APP_DO_KEYS_H
#define CB_POSER_APP_DO_KEYS_H

#include "poser/app/state.h"

cb_action_fn cb_do_key_rows, cb_do_key, cb_do_key_joint, cb_do_go_to_key, cb_do_select_keys,
    cb_do_retime_keys, cb_do_ease, cb_do_delete_key, cb_do_copy_keys, cb_do_paste_keys, cb_do_pin,
    cb_do_correct, cb_do_correct_range;

cb_test_fn cb_shows_key_rows, cb_has_any_keys, cb_has_copied_keys, cb_is_correcting;

#endif
