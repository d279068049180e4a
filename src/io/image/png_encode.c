// Writing PNG with stb_image_write. As it comes, it tries five filters on every row and has a slow
// compressor of its own. Here it uses one filter, and libdeflate through its hooks.
#include "io/image/codec.h"

#include "base/fail.h"
#include "io/output.h"

#include <libdeflate.h>
#include <pthread.h>
#include <stdlib.h>

enum { FILTER_UP = 2, COMPRESSION_LEVEL = 2 };

// stb loses the compressed bytes if its last allocation fails, and its hooks take no context. This
// holds them for the length of one call, so that they can be freed then.
static _Thread_local unsigned char *compressed;

static unsigned char *compress_rows(const unsigned char *rows, int size, int *compressed_size,
                                    int level) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(level);
    size_t room = compressor ? libdeflate_zlib_compress_bound(compressor, (size_t)size) : 0;
    compressed = compressor ? malloc(room) : NULL;
    if (compressed) {
        *compressed_size =
            (int)libdeflate_zlib_compress(compressor, rows, (size_t)size, compressed, room);
    }
    libdeflate_free_compressor(compressor);
    return compressed;
}

#pragma GCC diagnostic ignored "-Wunused-function"
#define STBIW_ZLIB_COMPRESS compress_rows
#define STBIW_CRC32(data, size) libdeflate_crc32(0, data, (size_t)(size))
#ifdef __clang_analyzer__ // which cannot tell that a product of positive sizes is positive
#define STBIW_MALLOC(size) malloc((size) > 0 ? (size_t)(size) : 1)
#define STBIW_REALLOC realloc
#define STBIW_FREE free
#endif
#define STBI_WRITE_NO_STDIO
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

// These settings belong to this file's private copy of stb, and never change again.
static void configure(void) {
    stbi_write_force_png_filter = FILTER_UP;
    stbi_write_png_compression_level = COMPRESSION_LEVEL;
}

bool cb_png_encode_part(const cb_image *image, cb_rect part, cb_bytes *png, cb_error *error) {
    static pthread_once_t configured = PTHREAD_ONCE_INIT;
    pthread_once(&configured, configure);
    // stb counts bytes in an int, which the largest image stays within.
    if (!image->pixels || part.width < 1 || part.height < 1 || image->width > CB_MAX_IMAGE_SIDE ||
        image->height > CB_MAX_IMAGE_SIDE) {
        return cb_fail(error, CB_ERROR_INVALID, "cannot make a PNG of %dx%d", part.width,
                       part.height);
    }
    const cb_color *first = image->pixels + (size_t)part.y * (size_t)image->width + part.x;
    int size = 0;
    compressed = NULL;
    uint8_t *data =
        stbi_write_png_to_mem(&first->r, image->width * 4, part.width, part.height, 4, &size);
    if (!data) {
        free(compressed);
        return cb_fail_memory(error);
    }
    *png = (cb_bytes){.data = data, .size = (size_t)size, .capacity = (size_t)size};
    return true;
}

bool cb_png_encode(const cb_image *image, cb_bytes *png, cb_error *error) {
    return cb_png_encode_part(image, (cb_rect){0, 0, image->width, image->height}, png, error);
}

bool cb_png_write(const char *path, const cb_image *image, cb_error *error) {
    cb_bytes png;
    if (!cb_png_encode(image, &png, error)) {
        return cb_fail_in(error, "%s", path);
    }
    bool written = cb_file_write(path, png.data, png.size, error);
    free(png.data);
    return written;
}
