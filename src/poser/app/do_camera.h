// Moving the camera.
#ifndef CB_POSER_APP_DO_CAMERA_H
#define CB_POSER_APP_DO_CAMERA_H

#include "poser/app/state.h"

cb_action_fn cb_do_orbit, cb_do_pan, cb_do_zoom, cb_do_frame, cb_do_look_from, cb_do_orthographic,
    cb_do_field_of_view, cb_do_follow;

cb_test_fn cb_is_orthographic, cb_follows;

#endif
