// Marks over the picture: each joint's axes, and vanishing points.
#ifndef CB_POSER_PANELS_PIPELINE_OVERLAYS_H
#define CB_POSER_PANELS_PIPELINE_OVERLAYS_H

#include "poser/panels/panel.h"
#include "poser/panels/picture/sight.h"

void cb_paint_joint_axes(const cb_panel *panel, const cb_sight *sight);

// Those of the selected joint's axes, or else the world's.
void cb_paint_vanishing_points(const cb_panel *panel, const cb_sight *sight);

#endif
