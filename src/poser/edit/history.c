#include "poser/edit/history.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

static void forget_steps_from(cb_history *history, size_t first) {
    while (history->count > first) {
        json_decref(history->steps[--history->count].json);
    }
}

// Camera moves that were undone give way to a new one, up to the first edit among them.
static size_t first_to_keep(const cb_history *history) {
    size_t kept = history->position;
    while (kept < history->count && !history->steps[kept].json) {
        kept++;
    }
    return kept;
}

void cb_history_add(cb_history *history, cb_step step) {
    if (step.json) {
        forget_steps_from(history, history->position);
    }
    if (!CB_RESERVE(history->steps, history->capacity, history->count + 1)) {
        json_decref(step.json);
        return;
    }
    size_t first = first_to_keep(history), kept = history->count - first;
    memmove(history->steps + history->position + 1, history->steps + first, kept * sizeof step);
    history->steps[history->position++] = step;
    history->count = history->position + kept;
}

void cb_history_destroy(cb_history *history) {
    forget_steps_from(history, 0);
    free(history->steps);
    *history = (cb_history){0};
}
