// The panel on the left: the pipeline's views, and its numbers for the selected joint.
// Nothing in it is saved or exported, so it keeps its settings itself.
#ifndef CB_POSER_PANELS_PIPELINE_PIPELINE_PANEL_H
#define CB_POSER_PANELS_PIPELINE_PIPELINE_PANEL_H

#include "poser/panels/picture/picture.h"
#include "poser/panels/pipeline/magnifier.h"

// All zeros is closed.
typedef struct cb_pipeline {
    bool open;
    cb_view show;
    int samples; // 0 for the scene's own
    bool magnifies, axes, vanishing_points;
    cb_magnifier magnifier;
    cb_scroll scroll;
} cb_pipeline;

// The panel, and in the rest of the area the picture, with the lessons over it.
cb_request cb_show_pipeline(cb_pipeline *pipeline, cb_picture *picture, cb_panel panel,
                            cb_area area);

#endif
