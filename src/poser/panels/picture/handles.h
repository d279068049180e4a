// What can be taken hold of in the picture: rings and arrows, or else a part of a figure.
#ifndef CB_POSER_PANELS_PICTURE_HANDLES_H
#define CB_POSER_PANELS_PICTURE_HANDLES_H

#include "poser/edit/drag.h"
#include "poser/panels/picture/sight.h"

typedef struct cb_handles {
    bool of_figure; // as against the selected joint
    double reach;   // in points: how far from one it is still taken
    cb_ring rings[3];
    cb_arrow arrows[3];
} cb_handles;

cb_handles cb_find_handles(const cb_editor *editor, const cb_sight *sight, bool move_tool,
                           bool by_finger);

// `lit` is what the pointer is over, or holds.
void cb_paint_handles(const cb_canvas *canvas, const cb_sight *sight, const cb_handles *handles,
                      const cb_grab *lit);

// What is at a point of the window. Its kind is CB_GRAB_NOTHING over the background.
cb_grab cb_grab_at(const cb_editor *editor, const cb_sight *sight, const cb_handles *handles,
                   cb_vec2 point);

#endif
