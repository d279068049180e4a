#include <cubist/image.h>

#include "base/fail.h"

#include <stdlib.h>

bool cb_image_create(cb_image *image, int width, int height, cb_error *error) {
    *image = (cb_image){0};
    if (width < 1 || height < 1) {
        return cb_fail(error, CB_ERROR_INVALID, "an image of %dx%d has no pixels", width, height);
    }
    if (width > CB_MAX_IMAGE_SIDE || height > CB_MAX_IMAGE_SIDE) {
        return cb_fail(error, CB_ERROR_LIMIT, "%dx%d is past the limit of %d pixels a side", width,
                       height, CB_MAX_IMAGE_SIDE);
    }
    cb_color *pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
    if (!pixels) {
        return cb_fail_memory(error);
    }
    *image = (cb_image){width, height, pixels};
    return true;
}

void cb_image_destroy(cb_image *image) {
    free(image->pixels);
    *image = (cb_image){0};
}
