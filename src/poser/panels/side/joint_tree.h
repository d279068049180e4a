// The figure's joints as a tree. A long one folds, and can be searched.
#ifndef CB_POSER_PANELS_SIDE_JOINT_TREE_H
#define CB_POSER_PANELS_SIDE_JOINT_TREE_H

#include "poser/panels/panel.h"

typedef struct cb_tree_row {
    int listed; // the joint that has this place in the list, which goes by the order of the nodes
    int indent;
    int children; // that it has
    bool folded;
    bool hidden; // under one that is folded
} cb_tree_row;

// All zeros is how it starts.
typedef struct cb_joint_tree {
    cb_tree_row *rows; // for each joint
    int count;
    uint32_t rig; // tells one model's joints from another's
    uint64_t loads;
    size_t figure; // that the rows were last checked against
    char sought[CB_UI_TEXT_SIZE];
    int revealed; // the joint that was last scrolled to
    cb_scroll scroll;
} cb_joint_tree;

// Cuts what it needs off `rows`, up to `room`.
void cb_joint_tree_rows(cb_joint_tree *tree, cb_panel *panel, cb_area *rows, double room,
                        int hovered);
void cb_joint_tree_destroy(cb_joint_tree *tree);

#endif
