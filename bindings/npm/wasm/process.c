// What cubist asks about its process. These take the place of base/cores.c and io/signals.c.
#include "host.h"

#include "base/cores.h"
#include "io/signals.h"

#include <stdatomic.h>

int cb_core_count(void) {
    int cores = CB_HOST("cores");
    return cores > 0 ? cores : 1;
}

// The workers ask at every run.
pid_t getpid(void) {
    static atomic_int known;
    if (known == 0) {
        known = CB_HOST("getpid");
    }
    return known;
}

// Node.js takes the signals and removes any unfinished files, so they need never be held back.
sigset_t cb_hold_signals(void) {
    return (sigset_t){0};
}

void cb_release_signals(const sigset_t *previous) {
    (void)previous;
}

bool cb_signal_is_waiting(void) {
    return false;
}
