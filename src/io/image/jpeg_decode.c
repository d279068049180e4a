// Reading JPEG textures with stb_image. Its SIMD paths are off, so every machine runs the same
// integer code.
#include "io/image/codec.h"

#include "base/fail.h"

#include <limits.h>

#pragma GCC diagnostic ignored "-Wunused-function"
#define STBI_ONLY_JPEG
#define STBI_NO_SIMD
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#ifndef __clang_analyzer__
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#endif
#include <stb_image.h>

#include <string.h>

static bool fail_damaged(cb_error *error) {
    const char *reason = stbi_failure_reason();
    if (!reason || strcmp(reason, "outofmem") == 0) {
        return cb_fail_memory(error);
    }
    return cb_fail(error, CB_ERROR_INVALID, "a damaged JPEG: %s", reason);
}

bool cb_jpeg_decode(const cb_bytes *bytes, int max_side, cb_image *image, cb_error *error) {
    _Static_assert(CB_MAX_IMAGE_FILE_SIZE <= INT_MAX, "stb_image counts bytes in an int");
    int size = (int)bytes->size, width, height, channels;
    *image = (cb_image){0};
    if (!stbi_info_from_memory(bytes->data, size, &width, &height, &channels)) {
        return fail_damaged(error);
    }
    if (!cb_image_create_within(image, (uint32_t)width, (uint32_t)height, max_side, error)) {
        return false;
    }
    stbi_uc *pixels = stbi_load_from_memory(bytes->data, size, &width, &height, &channels, 4);
    if (!pixels) {
        cb_image_destroy(image);
        return fail_damaged(error);
    }
    memcpy(image->pixels, pixels, sizeof(cb_color) * (size_t)width * (size_t)height);
    stbi_image_free(pixels);
    return true;
}
