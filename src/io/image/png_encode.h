// Making PNG files in memory. Any number of threads may do so at once.
#ifndef CB_IO_IMAGE_PNG_ENCODE_H
#define CB_IO_IMAGE_PNG_ENCODE_H

#include "base/workers.h"
#include "io/bytes.h"

#include <cubist/render.h>

// All zeros is the fastest way on the caller's thread.
typedef struct cb_png_effort {
    bool smallest;
    cb_workers *workers; // or NULL; the bytes do not depend on them
} cb_png_effort;

bool cb_png_encode(const cb_image *image, cb_png_effort effort, cb_bytes *png, cb_error *error);
bool cb_png_encode_part(const cb_image *image, cb_rect part, cb_png_effort effort, cb_bytes *png,
                        cb_error *error);

// The most memory that encoding takes, the file included.
size_t cb_png_encoder_bytes(int width, int height, bool smallest);

#endif
