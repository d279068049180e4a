#include "base/compare.h"

#include <math.h>

// Pixels come row by row, so the top never moves.
static void include(cb_difference *d, int x, int y) {
    cb_rect box = d->pixels++ == 0 ? (cb_rect){x, y, 1, 1} : d->bounds;
    int left = x < box.x ? x : box.x;
    d->bounds = (cb_rect){left, box.y, cb_greater(box.x + box.width, x + 1) - left, y + 1 - box.y};
}

cb_difference cb_compare(const cb_image *expected, const cb_image *actual, cb_tolerance tolerance) {
    int width = cb_greater(expected->width, actual->width),
        height = cb_greater(expected->height, actual->height);
    cb_difference d = {.same_size =
                           expected->width == actual->width && expected->height == actual->height,
                       .expected_width = expected->width,
                       .expected_height = expected->height,
                       .actual_width = actual->width,
                       .actual_height = actual->height,
                       .total_pixels = (int64_t)width * height};
    uint64_t squares = 0;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int off =
                cb_pixel_distance(cb_pixel_at(expected, x, y), cb_pixel_at(actual, x, y), &squares);
            if (off > tolerance.levels) {
                include(&d, x, y);
            }
            if (off > d.most) {
                d.most = off;
                d.most_x = x;
                d.most_y = y;
            }
        }
    }
    d.psnr = squares > 0 ? 10 * log10(4.0 * 255 * 255 * (double)d.total_pixels / (double)squares)
                         : INFINITY;
    d.equal = d.same_size && d.pixels <= tolerance.pixels;
    return d;
}
