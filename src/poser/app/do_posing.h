// Selecting, posing and undoing.
#ifndef CB_POSER_APP_DO_POSING_H
#define CB_POSER_APP_DO_POSING_H

#include "poser/app/state.h"

cb_action_fn cb_do_undo, cb_do_redo, cb_do_mirror, cb_do_reset_joint, cb_do_reset_all, cb_do_preset,
    cb_do_set_angles, cb_do_type_angles, cb_do_set_position, cb_do_grab, cb_do_drag,
    cb_do_move_tool, cb_do_snap, cb_do_limits, cb_do_select_joint, cb_do_deselect, cb_do_step_joint;

cb_test_fn cb_can_undo, cb_can_redo, cb_has_figure, cb_has_person, cb_has_joint, cb_has_joints,
    cb_uses_move_tool, cb_snaps, cb_has_limits;

#endif
