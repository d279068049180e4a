// How much of its clip the figure plays, and whether it repeats. All of it is saved.
#ifndef CB_POSER_EDIT_KEYS_LENGTH_H
#define CB_POSER_EDIT_KEYS_LENGTH_H

#include "poser/edit/editor.h"

// In the scene's seconds, and 0 with no clip: what plays, and what is cut off on either side.
double cb_editor_length(const cb_editor *editor);
double cb_editor_cut_before(const cb_editor *editor);
double cb_editor_cut_after(const cb_editor *editor);

bool cb_editor_loops(const cb_editor *editor);

// These need a clip. The first two go to the nearest frame, and leave the other end where it is.
// Keyframes can be made longer; any other clip only as long as it is.
bool cb_editor_cut_start(cb_editor *editor, double seconds);
bool cb_editor_set_length(cb_editor *editor, double seconds);
bool cb_editor_set_looping(cb_editor *editor, bool loops);
bool cb_editor_smooth_loop(cb_editor *editor, bool on);
bool cb_editor_plant_feet(cb_editor *editor, bool on);

#endif
