// The joint tree, the selected joint's angles, the figure's position and the lens.
#ifndef CB_POSER_PANELS_JOINT_PANEL_H
#define CB_POSER_PANELS_JOINT_PANEL_H

#include "poser/panels/panel.h"

// All zeros is how it starts.
typedef struct cb_joint_panel {
    cb_scroll tree, whole;
    int revealed; // the joint that was last scrolled to
} cb_joint_panel;

// `hovered` is the joint under the pointer in the picture, or CB_NONE.
cb_request cb_show_joint_panel(cb_joint_panel *joints, cb_panel panel, cb_area area, int hovered);

#endif
