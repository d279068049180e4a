// The joint tree, the selected joint's angles, and where the figure stands.
#ifndef CB_POSER_PANELS_SIDE_POSE_TAB_H
#define CB_POSER_PANELS_SIDE_POSE_TAB_H

#include "poser/panels/side/joint_tree.h"

// The tree takes what the rest leaves of `height`.
void cb_pose_rows(cb_joint_tree *tree, cb_panel *panel, cb_area *rows, double height, int hovered);

// Three fields for the figure's position.
void cb_position_row(cb_panel *panel, cb_area row);

#endif
