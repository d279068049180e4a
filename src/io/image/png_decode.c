// Reading PNG with libspng, which refuses damaged files that other decoders let through.
#include "io/image/codec.h"

#include "base/fail.h"

#include <errno.h>
#include <spng.h>
#include <string.h>

// Compressed text and profiles can inflate without bound, and no pixel depends on them.
enum { MOST_METADATA = 64 << 20 };

static bool succeeded(int result, cb_error *error) {
    // libspng reports zlib's lack of memory as damage, but errno tells them apart.
    bool is_from_zlib = result == SPNG_EZLIB_INIT || result == SPNG_EIDAT_STREAM;
    if (result == SPNG_EMEM || (is_from_zlib && errno == ENOMEM)) {
        return cb_fail_memory(error);
    }
    return result == SPNG_OK ||
           cb_fail(error, CB_ERROR_INVALID, "a damaged PNG: %s",
                   result == SPNG_IO_EOF ? "it ends too soon" : spng_strerror(result));
}

// libspng stops at the name of the last chunk, and does not miss the four bytes that follow it.
static bool lacks_last_checksum(const cb_bytes *bytes) {
    return memmem(bytes->data + bytes->size - 7, 7, "IEND", 4) != NULL;
}

static bool decode(spng_ctx *decoder, const cb_bytes *bytes, int max_side, cb_image *image,
                   cb_error *error) {
    struct spng_ihdr header;
    errno = 0;
    if (!succeeded(spng_set_chunk_limits(decoder, MOST_METADATA, MOST_METADATA), error) ||
        !succeeded(spng_set_png_buffer(decoder, bytes->data, bytes->size), error) ||
        !succeeded(spng_get_ihdr(decoder, &header), error) ||
        !cb_image_create_within(image, header.width, header.height, max_side, error)) {
        return false;
    }
    size_t size = sizeof(cb_color) * header.width * header.height;
    // The pixels' checksum is only tested by reading on past them.
    return succeeded(
               spng_decode_image(decoder, image->pixels, size, SPNG_FMT_RGBA8, SPNG_DECODE_TRNS),
               error) &&
           succeeded(spng_decode_chunks(decoder), error) &&
           (!lacks_last_checksum(bytes) || succeeded(SPNG_IO_EOF, error));
}

bool cb_png_decode(const cb_bytes *bytes, int max_side, cb_image *image, cb_error *error) {
    *image = (cb_image){0};
    spng_ctx *decoder = spng_ctx_new(0);
    bool decoded = decoder ? decode(decoder, bytes, max_side, image, error) : cb_fail_memory(error);
    spng_ctx_free(decoder);
    if (!decoded) {
        cb_image_destroy(image);
    }
    return decoded;
}

static uint32_t big_endian_word(const uint8_t *at) {
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

// After the signature, a chunk is its length, type, data and checksum. acTL starts with the frames.
bool cb_png_is_animated(const cb_bytes *bytes) {
    for (size_t at = 8; at + 12 <= bytes->size;
         at += 12 + (size_t)big_endian_word(bytes->data + at)) {
        if (memcmp(bytes->data + at + 4, "acTL", 4) == 0) {
            return big_endian_word(bytes->data + at + 8) > 1;
        }
    }
    return false;
}
