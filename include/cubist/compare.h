// Comparing two images pixel by pixel, as `cubist compare` does.
#ifndef CUBIST_COMPARE_H
#define CUBIST_COMPARE_H

#include <cubist/render.h>

CB_BEGIN_C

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
CB_API cb_difference cb_compare(const cb_image *expected, const cb_image *actual,
                                cb_tolerance tolerance);

CB_END_C

#endif
