// The matrix stack, a step at a time, and what goes wrong when it is misused.
#ifndef CB_POSER_PANELS_PIPELINE_STACK_LESSON_H
#define CB_POSER_PANELS_PIPELINE_STACK_LESSON_H

#include "poser/explain/steps.h"
#include "poser/panels/pipeline/lesson.h"

// All zeros is how it starts.
typedef struct cb_stack_lesson {
    cb_steps steps;
    cb_depends recorded;
    size_t step, nodes; // the one that shows; and how many nodes the scene had
    cb_mistakes mistakes;
    int joint; // that was selected, when last looked at
    bool running;
    double next_step_at;
    cb_scroll scroll; // of the stack
} cb_stack_lesson;

void cb_show_stack_lesson(cb_stack_lesson *state, cb_lesson *lesson);

#endif
