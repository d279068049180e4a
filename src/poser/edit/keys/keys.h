// Setting keys at the present frame, and turning a clip into keys.
#ifndef CB_POSER_EDIT_KEYS_KEYS_H
#define CB_POSER_EDIT_KEYS_KEYS_H

#include "poser/edit/keys/clock.h"

// Keys every joint that has keys or is not at rest. A named clip is turned into keys first.
// Joints that the figure's pose holds over a clip stay held, and get none.
bool cb_editor_set_key(cb_editor *editor);
bool cb_editor_key_joint(cb_editor *editor, int joint); // as it is; over a named clip, a correction

// Turns the clip into keys up to this frame, and drops what comes later.
bool cb_editor_carry_on(cb_editor *editor);

// Keys the figure so that it shows `steps`, which it takes over: joint names with rotations.
bool cb_editor_key_steps(cb_editor *editor, json_t *steps);

// The same for a whole pose among keyframes, which may be a preset's name. Pins stay as they are.
bool cb_editor_key_whole_pose(cb_editor *editor, json_t *pose);

bool cb_editor_clear_row(cb_editor *editor, int joint);
bool cb_editor_release_held(cb_editor *editor); // leaves every joint to the clip

#endif
