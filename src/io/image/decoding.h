// What the decoders of both formats share.
#ifndef CB_IO_IMAGE_DECODING_H
#define CB_IO_IMAGE_DECODING_H

#include "io/image/codec.h"

typedef struct cb_byte_run {
    const uint8_t *at, *end;
} cb_byte_run;

typedef struct cb_decoding {
    cb_byte_run file;
    const cb_image_rules *rules;
    cb_budget *budget; // closed by the caller
    cb_error *error;

    int orientation;  // EXIF's 2 to 8; any other number is upright
    const char *flaw; // or NULL: what is wrong with the file, although every pixel is there
} cb_decoding;

// Both give the image as it is stored. After a failure it is still to be destroyed.
bool cb_png_decode(cb_decoding *decoding, cb_image *image);
bool cb_jpeg_decode(cb_decoding *decoding, cb_image *image);

// Applies the rules to the stored size, once the orientation is known.
bool cb_decoding_allows(const cb_decoding *decoding, uint32_t width, uint32_t height);

// Room for a copy of the file, with up to `more` bytes besides.
bool cb_decoding_reserve_copy(const cb_decoding *decoding, size_t more, cb_bytes *copy);

static inline size_t cb_byte_run_size(cb_byte_run span) {
    return (size_t)(span.end - span.at);
}

static inline uint32_t cb_big_endian(const uint8_t *at, int bytes) {
    uint32_t value = 0;
    for (int i = 0; i < bytes; i++) {
        value = value << 8 | at[i];
    }
    return value;
}

#endif
