// A difference between two images, in words and as a picture.
#ifndef CB_GOLDEN_COMPARE_H
#define CB_GOLDEN_COMPARE_H

#include "base/budget.h"
#include "io/bytes.h"

#include <cubist/compare.h>

// One line, such as "3 of 76800 pixels differ ...".
void cb_describe_difference(const cb_difference *difference, char *text, size_t size);

// A PNG of the expected image in dim grey. Pixels that differ are magenta, turning yellow as the
// difference grows, and lie on a blue patch wide enough to find a single one by.
bool cb_encode_difference(const cb_image *expected, const cb_image *actual, int tolerance,
                          cb_budget *budget, cb_bytes *png, cb_error *error);

#endif
