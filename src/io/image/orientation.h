// A camera stores its picture as the sensor lay, and says in EXIF data how to turn it upright.
#ifndef CB_IO_IMAGE_ORIENTATION_H
#define CB_IO_IMAGE_ORIENTATION_H

#include "base/budget.h"

#include <cubist/image.h>

// 1 to 8, from EXIF data that starts with its TIFF header; 0 if it does not say, or is damaged.
int cb_exif_orientation(const uint8_t *exif, size_t size);

// Whether width and height change places.
bool cb_orientation_transposes(int orientation);

// Replaces the image with an upright one. On failure it is as it was.
bool cb_image_orient(cb_image *image, int orientation, cb_budget *budget, cb_error *error);

#endif
