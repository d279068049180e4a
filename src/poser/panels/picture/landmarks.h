// Names for places in the picture, so that a program can drive it as it does the widgets:
// "part JOINT", "part JOINT of N" for the Nth figure, "ring X", "arrow X" and "background".
#ifndef CB_POSER_PANELS_PICTURE_LANDMARKS_H
#define CB_POSER_PANELS_PICTURE_LANDMARKS_H

#include "poser/panels/panel.h"
#include "poser/panels/picture/handles.h"

// If one of them is being sought, marks a point at which a press takes hold of it.
void cb_mark_landmarks(const cb_panel *panel, const cb_sight *sight, const cb_handles *handles);

#endif
