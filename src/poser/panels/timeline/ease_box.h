// The ease of the chosen keys: the usual ones to pick from, and its curve with handles to drag.
#ifndef CB_POSER_PANELS_TIMELINE_EASE_BOX_H
#define CB_POSER_PANELS_TIMELINE_EASE_BOX_H

#include "poser/panels/timeline/state.h"

// `chosen` is not empty.
void cb_show_ease_box(cb_timeline *timeline, cb_panel *panel, cb_area area, const cb_sheet *chosen);

// Progress over time, from the bottom left of the area to its top right.
void cb_paint_ease(const cb_canvas *canvas, cb_area area, cb_ease ease, double width,
                   cb_color color);

#endif
