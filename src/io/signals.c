#include "io/signals.h"

#include "base/array.h"

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

sigset_t cb_hold_signals(void) {
    sigset_t held, previous;
    sigemptyset(&held);
    for (size_t i = 0; i < CB_COUNT(stop_signals); i++) {
        struct sigaction action;
        // One that is ignored, as under nohup, must not start to count as waiting.
        if (sigaction(stop_signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            sigaddset(&held, stop_signals[i]);
        }
    }
    pthread_sigmask(SIG_BLOCK, &held, &previous);
    return previous;
}

void cb_release_signals(const sigset_t *previous) {
    pthread_sigmask(SIG_SETMASK, previous, NULL);
}

bool cb_signal_is_waiting(void) {
    sigset_t pending;
    bool waiting = false;
    for (size_t i = 0; i < CB_COUNT(stop_signals) && sigpending(&pending) == 0; i++) {
        waiting |= sigismember(&pending, stop_signals[i]) == 1;
    }
    return waiting;
}
