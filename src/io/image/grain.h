// What a few rows of a picture say about how to compress it.
#ifndef CB_IO_IMAGE_GRAIN_H
#define CB_IO_IMAGE_GRAIN_H

#include <cubist/render.h>

typedef enum cb_grain {
    CB_GRAIN_ACROSS, // pixels are best told by their difference from the left
    CB_GRAIN_DOWN,   // or from above
    CB_GRAIN_SMOOTH, // from above too, but mostly by a level or two, in no plain pattern
} cb_grain;

cb_grain cb_grain_of(const cb_image *image, cb_rect part);

#endif
