#include "io/image/codec.h"

#include "base/fail.h"

#include <string.h>

bool cb_image_create_within(cb_image *image, uint32_t width, uint32_t height, int max_side,
                            cb_error *error) {
    if (width > (uint32_t)max_side || height > (uint32_t)max_side) {
        return cb_fail(error, CB_ERROR_LIMIT, "%ux%u is past the limit of %d pixels a side", width,
                       height, max_side);
    }
    return cb_image_create(image, (int)width, (int)height, error);
}

static bool starts_with(const cb_bytes *bytes, const char *start) {
    return bytes->size >= strlen(start) && memcmp(bytes->data, start, strlen(start)) == 0;
}

bool cb_image_decode(const cb_bytes *bytes, int max_side, bool allows_jpeg, cb_image *image,
                     cb_error *error) {
    if (bytes->size == 0) {
        return cb_fail(error, CB_ERROR_INVALID, "the file is empty");
    }
    if (starts_with(bytes, "\xff\xd8\xff")) {
        return allows_jpeg ? cb_jpeg_decode(bytes, max_side, image, error)
                           : cb_fail(error, CB_ERROR_INVALID, "a JPEG, not a PNG");
    }
    if (starts_with(bytes, "version https://git-lfs")) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "a Git LFS pointer, not the image; run git lfs pull");
    }
    if (!starts_with(bytes, "\x89PNG")) {
        return cb_fail(error, CB_ERROR_INVALID, "not a PNG%s", allows_jpeg ? " or a JPEG" : "");
    }
    return cb_png_decode(bytes, max_side, image, error);
}

static bool read_image(const cb_source *source, const char *path, int max_side, bool allows_jpeg,
                       cb_image *image, cb_error *error) {
    *image = (cb_image){0};
    cb_bytes bytes;
    if (!cb_source_read(source, path, CB_MAX_IMAGE_FILE_SIZE, &bytes, error)) {
        return false;
    }
    bool decoded = cb_image_decode(&bytes, max_side, allows_jpeg, image, error);
    cb_source_release(source, &bytes);
    return decoded || cb_fail_in(error, "%s", path);
}

bool cb_image_read(const cb_source *source, const char *path, int max_side, cb_image *image,
                   cb_error *error) {
    return read_image(source, path, max_side, true, image, error);
}

bool cb_png_read(const char *path, cb_image *image, cb_error *error) {
    return read_image(&(cb_source){0}, path, CB_MAX_IMAGE_SIDE, false, image, error);
}
