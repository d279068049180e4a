// The panel on the right, with a tab each for the pose, the figures and the scene.
#ifndef CB_POSER_PANELS_SIDE_SIDE_PANEL_H
#define CB_POSER_PANELS_SIDE_SIDE_PANEL_H

#include "poser/panels/side/figure_tab.h"
#include "poser/panels/side/pose_tab.h"
#include "poser/panels/side/scene_tab.h"

typedef enum cb_tab { CB_TAB_POSE, CB_TAB_FIGURES, CB_TAB_SCENE, CB_TABS } cb_tab;

// All zeros is how it starts.
typedef struct cb_side_panel {
    cb_tab tab;
    bool raised; // in a narrow window, where only its tabs show until one is pressed
    cb_scroll scrolls[CB_TABS];
    cb_joint_tree joints;
    cb_figure_tab figures;
    cb_scene_tab scene;
} cb_side_panel;

// What it takes, in a narrow window, of the room that it shares with the picture.
double cb_side_panel_height(const cb_side_panel *side, double room);

// `hovered` is the joint under the pointer in the picture, or CB_NONE.
cb_action_request cb_show_side_panel(cb_side_panel *side, cb_panel panel, cb_area area,
                                     int hovered);
void cb_side_panel_destroy(cb_side_panel *side);

#endif
