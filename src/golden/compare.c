#include "golden/compare.h"

#include "io/image/png_encode.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static int greater(int a, int b) {
    return a > b ? a : b;
}

static const cb_color *pixel_at(const cb_image *image, int x, int y) {
    return x < image->width && y < image->height
               ? &image->pixels[(size_t)y * (size_t)image->width + (size_t)x]
               : NULL;
}

// The greatest difference in a channel. Adds the squares of all four to `squares`.
static int distance(const cb_color *a, const cb_color *b, uint64_t *squares) {
    if (!a || !b) {
        *squares += a != b ? 4 * 255 * 255 : 0;
        return a != b ? 255 : 0;
    }
    int counts = a->a > 0 && b->a > 0;
    int r = counts * abs(a->r - b->r), g = counts * abs(a->g - b->g),
        blue = counts * abs(a->b - b->b);
    int alpha = abs(a->a - b->a);
    *squares += (unsigned)(r * r + g * g + blue * blue + alpha * alpha);
    return greater(greater(r, g), greater(blue, alpha));
}

// Pixels come row by row, so the top never moves.
static void include(cb_difference *d, int x, int y) {
    cb_rect box = d->pixels++ == 0 ? (cb_rect){x, y, 1, 1} : d->bounds;
    int left = x < box.x ? x : box.x;
    d->bounds = (cb_rect){left, box.y, greater(box.x + box.width, x + 1) - left, y + 1 - box.y};
}

cb_difference cb_compare(const cb_image *expected, const cb_image *actual, cb_tolerance tolerance) {
    int width = greater(expected->width, actual->width),
        height = greater(expected->height, actual->height);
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
            int off = distance(pixel_at(expected, x, y), pixel_at(actual, x, y), &squares);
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

void cb_describe_difference(const cb_difference *d, char *text, size_t size) {
    const char *levels = d->most == 1 ? "level" : "levels";
    if (!d->same_size) {
        snprintf(text, size, "the sizes differ: expected %dx%d, actual %dx%d", d->expected_width,
                 d->expected_height, d->actual_width, d->actual_height);
    } else if (d->most == 0) {
        snprintf(text, size, "identical");
    } else if (d->pixels == 0) {
        snprintf(text, size, "within the tolerance: off by up to %d %s; PSNR %.2f dB", d->most,
                 levels, d->psnr);
    } else {
        snprintf(text, size,
                 "%s%lld of %lld pixels differ%s (%.3g%%), by up to %d %s at (%d, %d); within x "
                 "%d..%d, y %d..%d; PSNR %.2f dB",
                 d->equal ? "within the tolerance: " : "", (long long)d->pixels,
                 (long long)d->total_pixels, d->pixels == 1 ? "s" : "",
                 100.0 * (double)d->pixels / (double)d->total_pixels, d->most, levels, d->most_x,
                 d->most_y, d->bounds.x, d->bounds.x + d->bounds.width - 1, d->bounds.y,
                 d->bounds.y + d->bounds.height - 1, d->psnr);
    }
}

// The picture is divided into cells, and those around a difference are marked.
enum { CELLS = 96 };

typedef struct marks {
    int cell_size;
    bool near[CELLS + 2][CELLS + 2];
} marks;

static void mark_around(marks *m, int x, int y) {
    for (int i = 0; i < 9; i++) {
        m->near[y / m->cell_size + i / 3][x / m->cell_size + i % 3] = true;
    }
}

static cb_color dimmed(const cb_color *pixel) {
    int grey =
        16 + (pixel ? (2 * pixel->r + 5 * pixel->g + pixel->b) * pixel->a / (8 * 255 * 4) : 0);
    return (cb_color){(uint8_t)grey, (uint8_t)grey, (uint8_t)grey, 255};
}

static void draw_difference(const cb_image *expected, const cb_image *actual, int tolerance,
                            cb_image *diff) {
    int width = diff->width, height = diff->height;
    marks m = {.cell_size = greater(greater(width, height) / CELLS + 1, 3)};
    uint64_t squares = 0;
    for (int i = 0; i < width * height; i++) {
        int x = i % width, y = i / width;
        int off = distance(pixel_at(expected, x, y), pixel_at(actual, x, y), &squares);
        diff->pixels[i] = dimmed(pixel_at(expected, x, y));
        if (off > tolerance) {
            diff->pixels[i] = (cb_color){255, (uint8_t)(off - 1), (uint8_t)(256 - off), 255};
            mark_around(&m, x, y);
        }
    }
    for (int i = 0; i < width * height; i++) {
        if (diff->pixels[i].r != 255 &&
            m.near[i / width / m.cell_size + 1][i % width / m.cell_size + 1]) {
            diff->pixels[i].g += 30;
            diff->pixels[i].b += 130;
        }
    }
}

bool cb_encode_difference(const cb_image *expected, const cb_image *actual, int tolerance,
                          cb_budget *budget, cb_bytes *png, cb_error *error) {
    int width = greater(expected->width, actual->width),
        height = greater(expected->height, actual->height);
    cb_budget share = {.outer = budget};
    cb_image diff = {0};
    bool done = cb_budget_take(&share, (size_t)width * (size_t)height, sizeof(cb_color), error) &&
                cb_budget_take(&share, 1, cb_png_encoder_bytes(width, height, false), error) &&
                cb_image_create(&diff, width, height, error);
    if (done) {
        draw_difference(expected, actual, tolerance, &diff);
        done = cb_png_encode(&diff, (cb_png_effort){0}, png, error);
    }
    cb_image_destroy(&diff);
    cb_budget_close(&share);
    return done;
}
