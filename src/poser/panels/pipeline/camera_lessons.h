// The two lessons that look at the camera from outside: its spaces, and clipping.
#ifndef CB_POSER_PANELS_PIPELINE_CAMERA_LESSONS_H
#define CB_POSER_PANELS_PIPELINE_CAMERA_LESSONS_H

#include "poser/explain/fates.h"
#include "poser/panels/pipeline/two_views.h"

void cb_show_camera_lesson(cb_two_views *views, cb_lesson *lesson);

// All zeros is how it starts.
typedef struct cb_clipping_lesson {
    cb_two_views views;
    bool scenery; // is marked too
    cb_fates fates;
    cb_depends judged;
} cb_clipping_lesson;

void cb_show_clipping_lesson(cb_clipping_lesson *state, cb_lesson *lesson);

#endif
