// Correcting a named clip over a range of frames. Each joint gets four keys: two that hold the
// correction through the range, and one on either side at which it has eased away.
#ifndef CB_POSER_EDIT_KEYS_CORRECTING_H
#define CB_POSER_EDIT_KEYS_CORRECTING_H

#include "poser/edit/keys/keying.h"

bool cb_editor_is_correcting(const cb_editor *editor);
cb_frames cb_corrected_frames(const cb_editor *editor);

// Marks the range of the correction that is at this frame, or else a second around it; or stops.
void cb_editor_correct(cb_editor *editor, bool on);

// What has been corrected over the old range goes with it. The time is brought inside it.
bool cb_editor_move_correction(cb_editor *editor, cb_frames frames);

// The correction that shows a joint in `pose` at this frame; and the pose that does so under the
// correction that it has.
cb_joint_pose cb_correction_to(const cb_editor *editor, int joint, cb_joint_pose pose);
cb_joint_pose cb_without_correction(const cb_editor *editor, int joint, cb_joint_pose pose);

// Keys a step, which it takes over, through the marked range.
void cb_keying_correct(cb_keying *k, int joint, json_t *step);

#endif
