// PNG files, on disk and in memory.
#ifndef CUBIST_PNG_H
#define CUBIST_PNG_H

#include <cubist/image.h>

#include <stddef.h>

CB_BEGIN_C

// Reads any colour type and depth into a new image, for you to destroy. A damaged file is refused.
CB_API bool cb_png_read(const char *path, cb_image *image, cb_error *error);

// Writes 8-bit RGBA, whole or not at all: on failure, a file already there is left as it was.
// The path "-" is standard output.
CB_API bool cb_png_write(const char *path, const cb_image *image, cb_error *error);

// A file in memory.
typedef struct cb_buffer {
    uint8_t *data;
    size_t size;
} cb_buffer;

// Frees the bytes and zeroes the buffer. A zeroed buffer may be destroyed again.
CB_API void cb_buffer_destroy(cb_buffer *buffer);

// The same two, from bytes and into a new buffer.
CB_API bool cb_png_from_bytes(const void *data, size_t size, cb_image *image, cb_error *error);
CB_API bool cb_png_to_bytes(const cb_image *image, cb_buffer *png, cb_error *error);

CB_END_C

#endif
