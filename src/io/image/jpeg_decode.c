// Decoding JPEG with stb_image. Its SIMD paths are off, so every machine runs the same integer
// code. It trusts its input, and makes up whatever is missing, so it is given only what we have
// checked.
#include "io/image/jpeg_check.h"

#include <limits.h>
#include <stdlib.h>

#pragma GCC diagnostic ignored "-Wunused-function"
#define STBI_ONLY_JPEG
#define STBI_NO_SIMD
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_FAILURE_STRINGS
#define STBI_NO_THREAD_LOCALS
#define STBI_MALLOC(size) calloc(1, size)
#define STBI_REALLOC realloc
#define STBI_FREE free
#ifndef __clang_analyzer__
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#endif
#include <stb_image.h>

static bool decode(const cb_decoding *decoding, const cb_sound_jpeg *jpeg, cb_image *image) {
    _Static_assert(CB_MAX_IMAGE_FILE_SIZE < INT_MAX, "stb_image counts bytes in an int");
    // A byte for each sample, and in a progressive file two more for its coefficient.
    cb_budget planes = {.outer = decoding->budget};
    bool fits =
        cb_budget_take(decoding->budget, (size_t)jpeg->width * (size_t)jpeg->height,
                       sizeof(cb_color), decoding->error) &&
        cb_budget_take(&planes, jpeg->samples, jpeg->is_progressive ? 3 : 1, decoding->error);
    if (fits) {
        image->pixels =
            (cb_color *)stbi_load_from_memory(jpeg->essentials.data, (int)jpeg->essentials.size,
                                              &image->width, &image->height, NULL, 4);
    }
    cb_budget_close(&planes);
    return fits && (image->pixels || cb_fail_memory(decoding->error));
}

bool cb_jpeg_decode(cb_decoding *decoding, cb_image *image) {
    cb_sound_jpeg jpeg;
    bool decoded = cb_jpeg_check(decoding, &jpeg) && decode(decoding, &jpeg, image);
    free(jpeg.essentials.data);
    return decoded;
}
