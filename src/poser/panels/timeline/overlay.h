// What animating draws over the picture: pins, and the path of the selected joint.
#ifndef CB_POSER_PANELS_TIMELINE_OVERLAY_H
#define CB_POSER_PANELS_TIMELINE_OVERLAY_H

#include "poser/panels/picture/sight.h"
#include "poser/panels/timeline/state.h"

void cb_paint_motion_marks(const cb_timeline *timeline, const cb_panel *panel,
                           const cb_sight *sight);

#endif
