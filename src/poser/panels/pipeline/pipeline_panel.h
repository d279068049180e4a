// The panel on the left, which has a lesson for each part of the pipeline.
// Nothing in it is saved or exported, so it keeps its settings itself.
#ifndef CB_POSER_PANELS_PIPELINE_PIPELINE_PANEL_H
#define CB_POSER_PANELS_PIPELINE_PIPELINE_PANEL_H

#include "poser/panels/picture/picture.h"

// All zeros is closed.
typedef struct cb_pipeline {
    bool open;
    cb_view first_view;
    struct cb_lessons *lessons; // NULL until it is first shown
} cb_pipeline;

// The panel, and in the rest of the area the picture, or else the lesson's own pictures.
cb_action_request cb_show_pipeline(cb_pipeline *pipeline, cb_picture *picture, cb_panel panel,
                                   cb_area area);
void cb_pipeline_destroy(cb_pipeline *pipeline);

// Whether a lesson's own pictures show, in which nothing can be posed; and if they are finished.
bool cb_pipeline_has_own_pictures(const cb_pipeline *pipeline);
bool cb_pipeline_is_still(const cb_pipeline *pipeline);

#endif
