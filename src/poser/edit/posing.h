// Turning the figure's joints.
//
// With keyframes, these write a key at the present time, and over a clip that is being corrected, a
// correction. Otherwise they write the figure's pose, and those that set every joint drop the clip.
#ifndef CB_POSER_EDIT_POSING_H
#define CB_POSER_EDIT_POSING_H

#include "poser/edit/editor.h"

// Not if the figure's own pose holds the joint, since that would hide any key.
bool cb_editor_goes_to_key(const cb_editor *editor, int joint);
cb_joint_pose cb_editor_joint_pose(const cb_editor *editor, int joint);
cb_vec3 cb_editor_angles(const cb_editor *editor, int joint);         // Euler, in degrees
cb_joint_limits cb_editor_limits(const cb_editor *editor, int joint); // ±180 where there are none

// Within the limits. An angle that is free to go all the way round is kept as it is given.
bool cb_editor_set_angles(cb_editor *editor, int joint, cb_vec3 degrees);
// The angles as they are given, with the offset and the scale of `pose`.
bool cb_editor_set_joint(cb_editor *editor, int joint, cb_vec3 degrees, cb_joint_pose pose);
bool cb_editor_set_joints(cb_editor *editor, const cb_joint_pose *pose, const int *joints,
                          int count, bool snap);

// Between two keys a joint turns the short way. Where its angles at this frame are over half a turn
// from those of the key before or after, this adds keys that take it the way they say.
bool cb_editor_key_long_turns(cb_editor *editor, int joint);

bool cb_editor_reset_joint(cb_editor *editor, int joint); // or takes away its corrections
bool cb_editor_apply_preset(cb_editor *editor, const char *name);
bool cb_editor_mirror(cb_editor *editor);
bool cb_editor_freeze(cb_editor *editor); // this moment becomes a still pose, with no clip

#endif
