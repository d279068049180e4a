// Playing the scene's motion.
#ifndef CB_POSER_EDIT_PLAYBACK_H
#define CB_POSER_EDIT_PLAYBACK_H

#include "poser/edit/editor.h"

double cb_editor_duration(const cb_editor *editor); // of the whole scene
double cb_editor_frame(const cb_editor *editor);    // the nearest whole one

// Playing starts over if the time is at the end.
void cb_editor_play(cb_editor *editor, bool playing);
void cb_editor_advance(cb_editor *editor, double seconds);

#endif
