// Perspective-correct texturing against affine, on a chequered board of two triangles.
#ifndef CB_POSER_PANELS_PIPELINE_AFFINE_LESSON_H
#define CB_POSER_PANELS_PIPELINE_AFFINE_LESSON_H

#include "poser/panels/pipeline/lesson.h"

// All zeros is how it starts, and each number counts from there.
typedef struct cb_affine_lesson {
    double split, tilt;
    bool own_scene;    // in place of the board
    cb_texture *board; // or NULL
} cb_affine_lesson;

void cb_show_affine_lesson(cb_affine_lesson *state, cb_lesson *lesson);

#endif
