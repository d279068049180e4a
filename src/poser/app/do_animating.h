// Playing, and working with clips and keys.
#ifndef CB_POSER_APP_DO_ANIMATING_H
#define CB_POSER_APP_DO_ANIMATING_H

#include "poser/app/state.h"

cb_action_fn cb_do_play, cb_do_step, cb_do_seek, cb_do_speed, cb_do_loop, cb_do_clip, cb_do_key,
    cb_do_move_key, cb_do_delete_key, cb_do_carry_on, cb_do_freeze, cb_do_skeleton;

cb_test_fn cb_can_play, cb_is_playing, cb_loops, cb_takes_keys, cb_is_at_key, cb_can_carry_on,
    cb_has_clip, cb_has_skeleton, cb_shows_skeleton;

#endif
