#include "golden/compare.h"

#include "base/compare.h"
#include "io/image/png_encode.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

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
    marks m = {.cell_size = cb_greater(cb_greater(width, height) / CELLS + 1, 3)};
    uint64_t squares = 0;
    for (int i = 0; i < width * height; i++) {
        int x = i % width, y = i / width;
        int off =
            cb_pixel_distance(cb_pixel_at(expected, x, y), cb_pixel_at(actual, x, y), &squares);
        diff->pixels[i] = dimmed(cb_pixel_at(expected, x, y));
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
    int width = cb_greater(expected->width, actual->width),
        height = cb_greater(expected->height, actual->height);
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
