// The picture that is posed in, with the pipeline's views and the selected joint's numbers.
#ifndef CB_POSER_PANELS_PIPELINE_PICTURE_LESSON_H
#define CB_POSER_PANELS_PIPELINE_PICTURE_LESSON_H

#include "poser/panels/picture/picture.h"
#include "poser/panels/pipeline/lesson.h"
#include "poser/panels/pipeline/magnifier.h"

// All zeros is how it starts.
typedef struct cb_picture_lesson {
    cb_view show;
    bool magnifies, axes, vanishing_points;
    cb_magnifier magnifier;
} cb_picture_lesson;

void cb_show_picture_lesson(cb_picture_lesson *state, cb_picture *picture, cb_lesson *lesson);

#endif
