// Pictures in memory, and colours.
#ifndef CUBIST_IMAGE_H
#define CUBIST_IMAGE_H

#include <cubist/error.h>
#include <cubist/export.h>

#include <stdbool.h>
#include <stdint.h>

CB_BEGIN_C

#define CB_MAX_IMAGE_SIDE 16384

// sRGB with straight alpha, as in "#rrggbbaa".
typedef struct cb_color {
    uint8_t r, g, b, a;
} cb_color;

// Rows run top to bottom with no padding: pixel (x, y) is pixels[y * width + x].
typedef struct cb_image {
    int width, height;
    cb_color *pixels;
} cb_image;

// Allocates a transparent image of 1 to CB_MAX_IMAGE_SIDE pixels a side.
CB_API bool cb_image_create(cb_image *image, int width, int height, cb_error *error);

// Frees the pixels and zeroes the image. A zeroed image may be destroyed again.
CB_API void cb_image_destroy(cb_image *image);

CB_END_C

#endif
