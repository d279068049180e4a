// The scene's settings and its figures.
#ifndef CB_POSER_APP_DO_SCENE_H
#define CB_POSER_APP_DO_SCENE_H

#include "poser/app/state.h"

cb_action_fn cb_do_size, cb_do_background, cb_do_transparent, cb_do_floor, cb_do_light,
    cb_do_select_figure, cb_do_add_person, cb_do_duplicate, cb_do_delete_figure, cb_do_rename,
    cb_do_model, cb_do_arms, cb_do_overlay, cb_do_turn_figure, cb_do_scale_figure;

cb_test_fn cb_is_transparent, cb_has_floor, cb_has_shadows, cb_shows_overlay;

#endif
