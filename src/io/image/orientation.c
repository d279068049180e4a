#include "io/image/orientation.h"

#include <string.h>

enum { TIFF_HEADER_SIZE = 8, ENTRY_SIZE = 12, ORIENTATION_TAG = 0x112, TYPE_LONG = 4 };

static uint32_t number_at(const uint8_t *at, int bytes, bool big_endian) {
    uint32_t value = 0;
    for (int i = 0; i < bytes; i++) {
        value = value << 8 | at[big_endian ? i : bytes - 1 - i];
    }
    return value;
}

// The header gives the byte order and the place of the first directory: a count, and then entries
// of a tag, a type, a count and a value.
int cb_exif_orientation(const uint8_t *exif, size_t size) {
    if (size < TIFF_HEADER_SIZE ||
        (memcmp(exif, "MM\0*", 4) != 0 && memcmp(exif, "II*\0", 4) != 0)) {
        return 0;
    }
    bool big = exif[0] == 'M';
    size_t directory = number_at(exif + 4, 4, big);
    size_t count = directory <= size - 2 ? number_at(exif + directory, 2, big) : 0;
    for (size_t at = directory + 2; count > 0 && at + ENTRY_SIZE <= size;
         at += ENTRY_SIZE, count--) {
        if (number_at(exif + at, 2, big) == ORIENTATION_TAG) {
            int bytes = number_at(exif + at + 2, 2, big) == TYPE_LONG ? 4 : 2;
            uint32_t value = number_at(exif + at + 8, bytes, big);
            return value <= 8 ? (int)value : 0;
        }
    }
    return 0;
}

bool cb_orientation_transposes(int orientation) {
    return orientation >= 5;
}

bool cb_image_orient(cb_image *image, int orientation, cb_budget *budget, cb_error *error) {
    if (orientation < 2) {
        return true;
    }
    // Each orientation names the sides that the stored first row and first column belong on.
    bool transposes = cb_orientation_transposes(orientation);
    bool from_right = orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7;
    bool from_bottom = orientation == 3 || orientation == 4 || orientation >= 7;
    int width = transposes ? image->height : image->width;
    int height = transposes ? image->width : image->height;
    cb_image upright;
    if (!cb_budget_take(budget, (size_t)width * (size_t)height, sizeof(cb_color), error) ||
        !cb_image_create(&upright, width, height, error)) {
        return false;
    }
    const cb_color *stored = image->pixels;
    for (int row = 0; row < image->height; row++) {
        for (int column = 0; column < image->width; column++) {
            int x = transposes ? row : column, y = transposes ? column : row;
            x = from_right ? width - 1 - x : x;
            y = from_bottom ? height - 1 - y : y;
            upright.pixels[(size_t)y * (size_t)width + (size_t)x] = *stored++;
        }
    }
    cb_image_destroy(image);
    *image = upright;
    return true;
}
