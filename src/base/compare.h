// How far two pixels are apart.
#ifndef CB_BASE_COMPARE_H
#define CB_BASE_COMPARE_H

#include <cubist/compare.h>

#include <stdlib.h>

static inline int cb_greater(int a, int b) {
    return a > b ? a : b;
}

static inline const cb_color *cb_pixel_at(const cb_image *image, int x, int y) {
    return x < image->width && y < image->height
               ? &image->pixels[(size_t)y * (size_t)image->width + (size_t)x]
               : NULL;
}

// The greatest difference in a channel. Adds the squares of all four to `squares`.
static inline int cb_pixel_distance(const cb_color *a, const cb_color *b, uint64_t *squares) {
    if (!a || !b) {
        *squares += a != b ? 4 * 255 * 255 : 0;
        return a != b ? 255 : 0;
    }
    int counts = a->a > 0 && b->a > 0;
    int r = counts * abs(a->r - b->r), g = counts * abs(a->g - b->g),
        blue = counts * abs(a->b - b->b);
    int alpha = abs(a->a - b->a);
    *squares += (unsigned)(r * r + g * g + blue * blue + alpha * alpha);
    return cb_greater(cb_greater(r, g), cb_greater(blue, alpha));
}

#endif
