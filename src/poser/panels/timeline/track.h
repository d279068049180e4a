// Time laid along a strip of the window, and what the ruler and the rows both do with keys there.
#ifndef CB_POSER_PANELS_TIMELINE_TRACK_H
#define CB_POSER_PANELS_TIMELINE_TRACK_H

#include "poser/panels/timeline/state.h"

#define CB_COLOR_PIN CB_RGB(0xff7a68)
#define CB_COLOR_CORRECTION CB_RGB(0x4fcf9b)

typedef struct cb_track_view {
    cb_timeline *timeline;
    cb_panel *panel;
    cb_ui *ui;
    const cb_editor *editor;
    cb_area area; // only its left and its width matter
} cb_track_view;

// Times and frames are the scene's.
double cb_track_x(const cb_track_view *t, double time);
double cb_track_frame_x(const cb_track_view *t, double frame);
double cb_track_frame_at(const cb_track_view *t, double x);
double cb_track_frames_dragged(const cb_track_view *t); // since the press

// Keeps the whole clip and the present time on the ruler.
void cb_track_fit(const cb_track_view *t);

// Zooms about the pointer or, with Shift, scrolls.
void cb_track_turn_wheel(const cb_track_view *t, double notches);

// Dims what does not play, and draws the present time.
void cb_track_paint_cuts(const cb_track_view *t, cb_area area);
void cb_track_paint_playhead(const cb_track_view *t, cb_area area);

void cb_paint_key(const cb_canvas *canvas, cb_vec2 at, double radius, cb_color color,
                  bool selected);
cb_color cb_track_key_color(const cb_track_view *t);

// The frame of the joint's key that is under the pointer, or CB_NO_FRAME. CB_NONE is any joint.
int cb_track_key_at_pointer(const cb_track_view *t, int joint);

// A press on keys selects them and goes there; with Shift or Ctrl it adds or removes them.
void cb_track_press_keys(const cb_track_view *t, cb_key_block block);

// A click that moved nothing leaves only those selected. CB_NONE is every joint.
void cb_track_release_keys(const cb_track_view *t, int joint);

// Remembers the selected keys for a drag, and then asks for them to move with it.
void cb_track_hold_selection(const cb_track_view *t);
void cb_track_drag_keys(const cb_track_view *t, bool moves_first, bool moves_last);

// Whether a program is looking for "PREFIX N"; and N.
bool cb_track_seeks(const cb_ui *ui, const char *prefix, int *frame);

#endif
