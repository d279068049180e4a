// Making Ctrl+C and the like wait, for the moment in which a file has a temporary name.
#ifndef CB_IO_SIGNALS_H
#define CB_IO_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

// Returns the calling thread's mask, for cb_release_signals. Threads that write files at once need
// this around them all.
sigset_t cb_hold_signals(void);
void cb_release_signals(const sigset_t *previous);
bool cb_signal_is_waiting(void);

#endif
