// Comparing two images, pixel by pixel.
#ifndef CB_GOLDEN_COMPARE_H
#define CB_GOLDEN_COMPARE_H

#include "base/budget.h"
#include "io/bytes.h"

#include <cubist/render.h>

// All zeros is exact.
typedef struct cb_tolerance {
    int levels; // a pixel differs when a channel is off by more
    int pixels; // the images differ when more pixels do
} cb_tolerance;

typedef struct cb_difference {
    bool equal, same_size;
    int expected_width, expected_height, actual_width, actual_height;
    // Where the sizes differ, a pixel that only one image has is off by 255.
    int64_t pixels, total_pixels;
    cb_rect bounds;           // of the pixels that differ
    int most, most_x, most_y; // the greatest difference in a channel, and its first place
    double psnr;              // decibels over all four channels; infinite when nothing is off
} cb_difference;

// Colour under zero alpha does not count.
cb_difference cb_compare(const cb_image *expected, const cb_image *actual, cb_tolerance tolerance);

// One line, such as "3 of 76800 pixels differ ...".
void cb_describe_difference(const cb_difference *difference, char *text, size_t size);

// A PNG of the expected image in dim grey. Pixels that differ are magenta, turning yellow as the
// difference grows, and lie on a blue patch wide enough to find a single one by.
bool cb_encode_difference(const cb_image *expected, const cb_image *actual, int tolerance,
                          cb_budget *budget, cb_bytes *png, cb_error *error);

#endif
