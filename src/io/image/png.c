// The public ways to read and write a PNG.
#include "io/image/codec.h"
#include "io/image/png_encode.h"
#include "io/output.h"

#include <stdlib.h>

void cb_buffer_destroy(cb_buffer *buffer) {
    free(buffer->data);
    *buffer = (cb_buffer){0};
}

bool cb_png_read(const char *path, cb_image *image, cb_error *error) {
    return cb_image_read(&(cb_source){0}, path, &CB_GOLDEN_RULES, image, error);
}

bool cb_png_from_bytes(const void *data, size_t size, cb_image *image, cb_error *error) {
    cb_bytes bytes = {.data = (uint8_t *)data, .size = size};
    return cb_image_decode(&(cb_source){0}, &bytes, NULL, &CB_GOLDEN_RULES, image, error);
}

bool cb_png_to_bytes(const cb_image *image, cb_buffer *png, cb_error *error) {
    cb_bytes bytes;
    bool encoded = cb_png_encode(image, (cb_png_effort){0}, &bytes, error);
    *png = encoded ? (cb_buffer){bytes.data, bytes.size} : (cb_buffer){0};
    return encoded;
}

bool cb_png_write(const char *path, const cb_image *image, cb_error *error) {
    cb_buffer png;
    if (!cb_png_to_bytes(image, &png, error)) {
        return cb_fail_in(error, "%s", path);
    }
    bool written = cb_file_write(path, png.data, png.size, error);
    cb_buffer_destroy(&png);
    return written;
}
