// Playing, and working with whole clips.
#ifndef CB_POSER_APP_DO_ANIMATING_H
#define CB_POSER_APP_DO_ANIMATING_H

#include "poser/app/state.h"

cb_action_fn cb_do_play, cb_do_step, cb_do_seek, cb_do_speed, cb_do_clip, cb_do_clip_option,
    cb_do_cut_start, cb_do_length, cb_do_onion_skins, cb_do_path, cb_do_release_held,
    cb_do_carry_on, cb_do_freeze, cb_do_skeleton;

cb_test_fn cb_can_play, cb_is_playing, cb_loops, cb_has_clip, cb_has_named_clip, cb_holds_joints,
    cb_plants_feet, cb_can_plant_feet, cb_smooths_loop, cb_shows_onion_skins, cb_shows_path,
    cb_has_skeleton, cb_shows_skeleton;

#endif
