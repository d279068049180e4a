// PNG files.
#ifndef CUBIST_PNG_H
#define CUBIST_PNG_H

#include <cubist/image.h>

CB_BEGIN_C

// Reads any colour type and depth into a new image, for you to destroy. A damaged file is refused.
CB_API bool cb_png_read(const char *path, cb_image *image, cb_error *error);

// Writes 8-bit RGBA, whole or not at all: on failure, a file already there is left as it was.
// The path "-" is standard output.
CB_API bool cb_png_write(const char *path, const cb_image *image, cb_error *error);

CB_END_C

#endif
