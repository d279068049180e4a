// The steps that can be undone and redone.
#ifndef CB_POSER_EDIT_HISTORY_H
#define CB_POSER_EDIT_HISTORY_H

#include "scene/camera.h"

#include <jansson.h>

// A step holds the state on its far side: the one before it while it is done, and the one after it
// once it is undone. Taking it either way swaps that with the present one.
typedef struct cb_step {
    json_t *json; // NULL if only the camera moved
    bool moves_camera;
    cb_camera camera;
    size_t figure_before, figure_after; // that were being edited
} cb_step;

// All zeros is empty.
typedef struct cb_history {
    cb_step *steps;
    size_t count, capacity;
    size_t position; // the steps before it are done, and the rest can be redone
} cb_history;

// Takes over the step. An edit forgets what was undone, but a look around the scene does not.
void cb_history_add(cb_history *history, cb_step step);
void cb_history_destroy(cb_history *history);

#endif
