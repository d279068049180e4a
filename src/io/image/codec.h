// Still images in memory and in files.
#ifndef CB_IO_IMAGE_CODEC_H
#define CB_IO_IMAGE_CODEC_H

#include "io/source.h"

#include <cubist/png.h>
#include <cubist/render.h>

#define CB_MAX_IMAGE_FILE_SIZE ((size_t)1200 << 20)

// A PNG or a JPEG, told apart by content. One that is over `max_side` pixels either way is refused
// before its pixels are allocated. Errors name the file.
bool cb_image_read(const cb_source *source, const char *path, int max_side, cb_image *image,
                   cb_error *error);

// The same from memory, and then for one format each. Errors do not name a file.
bool cb_image_decode(const cb_bytes *bytes, int max_side, bool allows_jpeg, cb_image *image,
                     cb_error *error);
bool cb_png_decode(const cb_bytes *bytes, int max_side, cb_image *image, cb_error *error);
bool cb_jpeg_decode(const cb_bytes *bytes, int max_side, cb_image *image, cb_error *error);

// Whether a sound PNG has more frames than the one that the decoder gives.
bool cb_png_is_animated(const cb_bytes *bytes);

// For the decoders: allocates the image, if its size is within `max_side`.
bool cb_image_create_within(cb_image *image, uint32_t width, uint32_t height, int max_side,
                            cb_error *error);

#endif
