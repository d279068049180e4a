// Between the scene's frames, which the user sees, and the clip's seconds, in which keys are kept.
#ifndef CB_POSER_EDIT_KEYS_CLOCK_H
#define CB_POSER_EDIT_KEYS_CLOCK_H

#include "poser/edit/editor.h"

// All of these need a figure. Neither of the first two loops.
double cb_key_time(const cb_editor *editor, int frame);
int cb_key_frame(const cb_editor *editor, double clip_time);

// The frame whose keys are showing: on a named clip's later repeats, that of its first.
int cb_key_frame_now(const cb_editor *editor);

// The nearest frame at which a key can be.
int cb_key_frame_within(const cb_editor *editor, double frame);

bool cb_editor_has_keys(const cb_editor *editor);       // its clip is keyframes
bool cb_editor_has_named_clip(const cb_editor *editor); // it is any other kind

#endif
