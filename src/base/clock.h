// The time, for measuring and for progress. No pixel depends on it.
#ifndef CB_BASE_CLOCK_H
#define CB_BASE_CLOCK_H

#include <time.h>

// Seconds on a steady clock.
static inline double cb_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

#endif
