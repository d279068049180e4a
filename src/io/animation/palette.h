// Choosing the colours of a GIF.
#ifndef CB_IO_ANIMATION_PALETTE_H
#define CB_IO_ANIMATION_PALETTE_H

#include "base/budget.h"

#include <cubist/image.h>

enum {
    CB_PALETTE_COLORS = 255,  // the last of 256 is "transparent"
    CB_GIF_LEAST_ALPHA = 128, // of a pixel that is drawn
};

typedef struct cb_palette {
    int count;
    cb_color colors[CB_PALETTE_COLORS];
} cb_palette;

typedef struct cb_histogram cb_histogram;

// Release with free().
cb_histogram *cb_histogram_create(cb_budget *budget, cb_error *error);
void cb_histogram_add(cb_histogram *histogram, const cb_image *image);

// Uses up the histogram.
void cb_palette_choose(cb_palette *palette, cb_histogram *histogram);
int cb_palette_nearest(const cb_palette *palette, cb_color color);

#endif
