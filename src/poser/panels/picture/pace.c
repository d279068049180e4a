#include "poser/panels/picture/pace.h"

#include <math.h>

// The rest of a sixtieth of a second goes on the interface and the window system.
static const double too_slow_seconds = 0.013, quick_seconds = 0.009;

enum { FRAMES_TO_JUDGE = 4, FRAMES_TO_RELAX = 30 };

// One frame that was held up must not count for much, so the first few are judged by their best.
void cb_keep_pace(cb_pace *pace, double seconds) {
    if (++pace->frames <= FRAMES_TO_JUDGE) {
        pace->seconds = pace->frames == 1 ? seconds : fmin(pace->seconds, seconds);
    } else {
        pace->seconds += (fmin(seconds, 2 * pace->seconds) - pace->seconds) / 8;
    }
    if (pace->frames == FRAMES_TO_JUDGE && pace->left_at > 0) {
        pace->gains[pace->haste] = fmin(fmax(pace->left_at / pace->seconds, 1), 4);
    }
    if (pace->frames >= FRAMES_TO_JUDGE && pace->seconds > too_slow_seconds &&
        pace->haste + 1 < CB_HASTES) {
        pace->haste++;
        pace->left_at = pace->seconds;
        pace->frames = 0;
    } else if (pace->frames >= FRAMES_TO_RELAX) {
        pace->frames = FRAMES_TO_RELAX;
        if (pace->haste > 0 && pace->seconds * pace->gains[pace->haste] < quick_seconds) {
            pace->haste--;
            pace->left_at = 0;
            pace->frames = 0;
        }
    }
}
