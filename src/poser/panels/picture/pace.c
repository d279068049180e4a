#include "poser/panels/picture/pace.h"

#include <math.h>

// A finer picture must look set to take this share of the time, or the two would take turns.
static const double comfortable = 0.7;

enum { FRAMES_TO_JUDGE = 4, FRAMES_TO_RELAX = 30 };

const char *cb_haste_name(cb_haste haste) {
    static const char *const names[CB_HASTES] = {"4 samples", "1 sample", "1 sample, no tints",
                                                 "1 sample, no tints or shadows", "half size"};
    return names[haste];
}

static double limit_of(const cb_pace *pace, cb_haste haste, double allowed) {
    return pace->prefers_size && haste + 1 == CB_HASTE_HALF_SIZE ? 1.75 * allowed : allowed;
}

// One frame that was held up must not count for much, so the first few are judged by their best.
void cb_keep_pace(cb_pace *pace, double seconds, double allowed) {
    if (++pace->frames <= FRAMES_TO_JUDGE) {
        pace->seconds = pace->frames == 1 ? seconds : fmin(pace->seconds, seconds);
    } else {
        pace->seconds += (fmin(seconds, 2 * pace->seconds) - pace->seconds) / 8;
    }
    if (pace->frames == FRAMES_TO_JUDGE && pace->left_at > 0) {
        pace->gains[pace->haste] = fmin(fmax(pace->left_at / pace->seconds, 1), 4);
    }
    if (pace->frames >= FRAMES_TO_JUDGE && pace->seconds > limit_of(pace, pace->haste, allowed) &&
        pace->haste + 1 < CB_HASTES) {
        pace->haste++;
        pace->left_at = pace->seconds;
        pace->frames = 0;
    } else if (pace->frames >= FRAMES_TO_RELAX) {
        pace->frames = FRAMES_TO_RELAX;
        if (pace->haste > 0 && pace->seconds * pace->gains[pace->haste] <
                                   comfortable * limit_of(pace, pace->haste - 1, allowed)) {
            pace->haste--;
            pace->left_at = 0;
            pace->frames = 0;
        }
    }
}
