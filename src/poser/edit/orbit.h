// Moving the scene's camera by hand.
#ifndef CB_POSER_EDIT_ORBIT_H
#define CB_POSER_EDIT_ORBIT_H

#include "poser/edit/editor.h"

// In degrees: about `up`, and towards it.
void cb_orbit(cb_editor *editor, double around, double over);

// In heights of the picture, with y downwards. What is at the target moves by that much.
void cb_pan(cb_editor *editor, cb_vec2 by);

void cb_zoom(cb_editor *editor, double factor); // below 1 goes closer

// From a side of the figure, whose front is +Z and whose top is +Y.
void cb_look_from(cb_editor *editor, cb_vec3 side);

// Fits the selected figure, or else all of them, in the picture: as it is now, or its whole motion.
void cb_frame_selection(cb_editor *editor, bool whole_motion);
void cb_frame_all(cb_editor *editor); // as they are now

// Both keep things at the target the same size.
void cb_set_orthographic(cb_editor *editor, bool orthographic);
void cb_set_field_of_view(cb_editor *editor, double degrees);

void cb_set_follow(cb_editor *editor, bool follow);

#endif
