// Defines the function WRITER, as stb_image_write with the filter FILTER.
#include "io/image/stb/writers.h"

#include <libdeflate.h>
#include <pthread.h>

#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#define STBIW_ZLIB_COMPRESS(rows, size, compressed_size, level) \
    cb_stb_compress(rows, size, compressed_size)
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

static void choose_filter(void) {
    stbi_write_force_png_filter = FILTER;
}

uint8_t *WRITER(const cb_image *image, cb_rect part, int *size) {
    static pthread_once_t chosen = PTHREAD_ONCE_INIT;
    pthread_once(&chosen, choose_filter);
    const cb_color *first = image->pixels + (size_t)part.y * (size_t)image->width + part.x;
    return stbi_write_png_to_mem(&first->r, image->width * 4, part.width, part.height, 4, size);
}
