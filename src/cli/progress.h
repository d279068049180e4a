// A progress bar on standard error, if that is a terminal.
#ifndef CB_CLI_PROGRESS_H
#define CB_CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct cb_progress {
    const char *unit; // "frames"
    bool on_terminal, showing;
    double began, drawn;
} cb_progress;

cb_progress cb_progress_begin(const char *unit);
void cb_progress_show(cb_progress *progress, int64_t done, int64_t total);

// Takes the bar off its line, so that a message can have it.
void cb_progress_hide(cb_progress *progress);

#endif
