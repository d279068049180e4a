// The room that one figure takes up, apart from the others.
#ifndef CB_POSER_EDIT_MEASURE_H
#define CB_POSER_EDIT_MEASURE_H

#include "math/space.h"
#include "scene/scene.h"

// A scene that holds a copy of the figure and nothing else, for measuring. It must not outlast
// the figure's own. NULL means no memory.
cb_scene *cb_scene_of_figure(const cb_figure *figure, cb_mat4 placement);

// Of every figure in the scene at that time, in the world. All zeros if there is nothing.
cb_bounds cb_figures_bounds(const cb_scene *scene, double time);

// Of the figure, placed so, as it is at that time or else, given NAN, at rest.
cb_bounds cb_figure_bounds(const cb_figure *figure, cb_mat4 placement, double time);

#endif
