// How a figure's node places it: the translation, Euler rotation and uniform scale with which its
// transform begins. Any steps after those are left as they are.
#ifndef CB_POSER_EDIT_PLACEMENT_H
#define CB_POSER_EDIT_PLACEMENT_H

#include "poser/edit/editor.h"

typedef struct cb_placement {
    cb_vec3 at;
    cb_vec3 degrees;
    double scale;
} cb_placement;

cb_placement cb_placement_of(const json_t *node);

// Gives a copy of a node a new transform, in which only the steps that differ are rewritten.
bool cb_put_placement(json_t *node, cb_placement placement);

bool cb_editor_place_figure(cb_editor *editor, cb_placement placement);
bool cb_editor_turn_figure(cb_editor *editor, cb_vec3 degrees);
bool cb_editor_scale_figure(cb_editor *editor, double scale);

// From the frame that the figure is placed in to the world.
cb_mat4 cb_figure_surroundings(const cb_editor *editor);

#endif
