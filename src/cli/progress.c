#include "cli/progress.h"

#include "base/clock.h"

#include <stdio.h>
#include <unistd.h>

cb_progress cb_progress_begin(const char *unit) {
    return (cb_progress){.unit = unit, .on_terminal = isatty(STDERR_FILENO), .began = cb_now()};
}

void cb_progress_show(cb_progress *progress, int64_t done, int64_t total) {
    static const char full[] = "##############################";
    const int width = sizeof full - 1;
    double now = cb_now();
    if (!progress->on_terminal || total < 2 || done == 0 ||
        (now - progress->drawn < 0.1 && done < total)) {
        return;
    }
    double share = (double)done / (double)total,
           left = (now - progress->began) * (1 - share) / share;
    fprintf(stderr, "\r[%-*.*s] %3.0f%%  %lld/%lld %s, %.0f s left\033[K", width,
            (int)(share * width), full, share * 100, (long long)done, (long long)total,
            progress->unit, left);
    progress->drawn = now;
    progress->showing = true;
}

void cb_progress_hide(cb_progress *progress) {
    if (progress->showing) {
        fputs("\r\033[K", stderr);
    }
    progress->showing = false;
}
