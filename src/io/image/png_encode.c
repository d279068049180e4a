// stb_image_write filters the rows and writes the file. Its hook gives the compression to us.
#include "io/image/png_encode.h"

#include "base/array.h"
#include "base/fail.h"
#include "io/image/deflate.h"
#include "io/image/grain.h"
#include "io/image/stb/writers.h"

#include <cubist/png.h>

#include <stdlib.h>

enum { QUICK = 0, TRIAL_LEVEL = 6, SMALLEST_LEVEL = 10 }; // the last two are libdeflate's

typedef struct compression {
    int level;
    cb_workers *workers;
    cb_bytes result;
} compression;

// The hook takes no context, so this holds one for the length of a call to stb.
static _Thread_local compression *current;

uint8_t *cb_stb_compress(const uint8_t *rows, int size, int *compressed_size) {
    cb_bytes *result = &current->result;
    bool done = current->level == QUICK
                    ? cb_deflate_quickly(rows, (size_t)size, current->workers, result)
                    : cb_deflate(rows, (size_t)size, current->level, result);
    *compressed_size = (int)result->size;
    return done ? result->data : NULL;
}

static bool write_with(cb_stb_writer *writer, compression how, const cb_image *image, cb_rect part,
                       cb_bytes *png) {
    int size = 0;
    current = &how;
    uint8_t *data = writer(image, part, &size);
    current = NULL;
    if (!data) {
        free(how.result.data); // which stb loses if its last allocation fails
    }
    *png = (cb_bytes){.data = data, .size = (size_t)size, .capacity = (size_t)size};
    return data;
}

// ISA-L finds too few of a smooth picture's patterns to keep within a fifth of stock stb's size.
static bool write_quickly(const cb_image *image, cb_rect part, cb_workers *workers, cb_bytes *png) {
    cb_grain grain = cb_grain_of(image, part);
    compression how = {.level = grain == CB_GRAIN_SMOOTH ? 1 : QUICK, .workers = workers};
    return write_with(grain == CB_GRAIN_ACROSS ? cb_stb_write_from_left : cb_stb_write_from_above,
                      how, image, part, png);
}

// No filter is best for every picture, so each has a trial.
static bool write_smallest(const cb_image *image, cb_rect part, cb_bytes *png) {
    static cb_stb_writer *const writers[] = {cb_stb_write_unfiltered, cb_stb_write_from_left,
                                             cb_stb_write_from_above, cb_stb_write_row_by_row};
    size_t best = 0, least_size = SIZE_MAX;
    for (size_t i = 0; i < CB_COUNT(writers); i++) {
        cb_bytes trial;
        if (!write_with(writers[i], (compression){.level = TRIAL_LEVEL}, image, part, &trial)) {
            return false;
        }
        free(trial.data);
        if (trial.size < least_size) {
            best = i;
            least_size = trial.size;
        }
    }
    return write_with(writers[best], (compression){.level = SMALLEST_LEVEL}, image, part, png);
}

bool cb_png_encode_part(const cb_image *image, cb_rect part, cb_png_effort effort, cb_bytes *png,
                        cb_error *error) {
    // stb counts bytes in an int, which the largest image stays within.
    if (!image->pixels || part.width < 1 || part.height < 1 || image->width > CB_MAX_IMAGE_SIDE ||
        image->height > CB_MAX_IMAGE_SIDE) {
        return cb_fail(error, CB_ERROR_INVALID, "cannot make a PNG of %dx%d", part.width,
                       part.height);
    }
    return (effort.smallest ? write_smallest(image, part, png)
                            : write_quickly(image, part, effort.workers, png)) ||
           cb_fail_memory(error);
}

bool cb_png_encode(const cb_image *image, cb_png_effort effort, cb_bytes *png, cb_error *error) {
    return cb_png_encode_part(image, (cb_rect){0, 0, image->width, image->height}, effort, png,
                              error);
}

// The filtered rows and their compressed form, which may be as large; then that and the file.
size_t cb_png_encoder_bytes(int width, int height, bool smallest) {
    size_t compressor = smallest ? 9 << 20 : 1 << 20;
    size_t rows = (sizeof(cb_color) * (size_t)width + 1) * (size_t)height;
    return 2 * rows + rows / 8 + compressor;
}
