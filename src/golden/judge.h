// One picture against its golden.
#ifndef CB_GOLDEN_JUDGE_H
#define CB_GOLDEN_JUDGE_H

#include "golden/suite.h"

#define CB_GOLDEN_ENDING ".golden.png"
#define CB_ACTUAL_ENDING ".actual.png"
#define CB_DIFF_ENDING ".diff.png"

// Fills in the outcome, whose name is set. A failure leaves NAME.actual.png and NAME.diff.png
// beside the golden; success, or an update, clears them away.
void cb_judge(cb_suite *suite, const cb_image *actual, cb_tolerance tolerance, cb_outcome *outcome);

#endif
