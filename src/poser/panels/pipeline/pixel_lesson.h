// One pixel: its samples, how one of them got its colour, and their mean.
#ifndef CB_POSER_PANELS_PIPELINE_PIXEL_LESSON_H
#define CB_POSER_PANELS_PIPELINE_PIXEL_LESSON_H

#include "poser/explain/pixel.h"
#include "poser/panels/pipeline/lesson.h"

// All zeros is how it starts.
typedef struct cb_pixel_lesson {
    cb_vec2 pixel;
    int width, height; // of the picture that it was chosen in
    int sample;

    cb_depends studied;
    cb_pixel_story whole;
    cb_sample_story one;
    bool covered; // so `one` is sound
} cb_pixel_lesson;

void cb_show_pixel_lesson(cb_pixel_lesson *state, cb_lesson *lesson);

#endif
