// A recording of the walk, to be stepped through and drawn as far as any step.
#ifndef CB_POSER_EXPLAIN_STEPS_H
#define CB_POSER_EXPLAIN_STEPS_H

#include "scene/trace.h"

enum { CB_MOST_STEPS = 20000 };

// All zeros is empty. It points into the scene.
typedef struct cb_steps {
    cb_trace_step *at;
    size_t count, capacity;
    size_t *placed; // for each place, the step that completes its matrix
    size_t place_count, place_capacity;
    bool whole; // the walk ended before the room did
} cb_steps;

void cb_steps_record(cb_steps *steps, const cb_scene *scene, double time, cb_mistakes mistakes);
void cb_steps_destroy(cb_steps *steps);

// The stack after a step: from level 1 up to that step's depth, the step that left its matrix
// there.
void cb_steps_stack(const cb_steps *steps, size_t last,
                    const cb_trace_step *levels[CB_STACK_DEPTH + 1]);

// What has been drawn by then, with the recorded matrices. A skinned mesh is one draw that needs
// many of them, so it appears as its joints get theirs.
void cb_steps_draw(const cb_steps *steps, size_t last, const cb_scene *scene, double time,
                   cb_frame *frame);

// The place where both mistakes would show best, in a recording that has none.
size_t cb_steps_telling_place(const cb_steps *steps);

// The next place that has a name, in a direction of 1 or -1; or else the same place.
size_t cb_steps_named_place(const cb_steps *steps, size_t place, int direction);

#endif
