#include "io/image/grain.h"

#include <stdlib.h>
#include <string.h>

enum { SAMPLE_ROWS = 24, GENTLE_LEVELS = 2 };

static uint32_t word_at(const cb_color *pixel) {
    uint32_t word;
    memcpy(&word, pixel, sizeof word);
    return word;
}

// Runs of one difference between a pixel and its neighbour compress best. This counts their ends.
static size_t count_breaks(const cb_color *row, const cb_color *neighbours, int width) {
    size_t count = 0;
    for (int x = 1; x < width; x++) {
        count += word_at(row + x) - word_at(neighbours + x) !=
                 word_at(row + x - 1) - word_at(neighbours + x - 1);
    }
    return count;
}

// Channels that differ by more than `levels`.
static size_t count_changes(const cb_color *row, const cb_color *neighbours, int width,
                            int levels) {
    const uint8_t *a = (const uint8_t *)row, *b = (const uint8_t *)neighbours;
    uint32_t count = 0;
    for (size_t i = 0; i < sizeof(cb_color) * (size_t)width; i++) {
        count += abs(a[i] - b[i]) > levels;
    }
    return count;
}

// The two ratios were fitted to the benchmark's scenes and the pipeline's views.
cb_grain cb_grain_of(const cb_image *image, cb_rect part) {
    size_t breaks_across = 0, breaks_down = 0, changes = 0, sharp_changes = 0;
    for (int y = 1; y < part.height; y += part.height / SAMPLE_ROWS + 1) {
        const cb_color *row = image->pixels + (size_t)(part.y + y) * (size_t)image->width + part.x;
        const cb_color *above = row - image->width;
        breaks_across += count_breaks(row + 1, row, part.width - 1);
        breaks_down += count_breaks(row, above, part.width);
        changes += count_changes(row, above, part.width, 0);
        sharp_changes += count_changes(row, above, part.width, GENTLE_LEVELS);
    }
    if (3 * breaks_across <= 4 * breaks_down) {
        return CB_GRAIN_ACROSS;
    }
    return 3 * sharp_changes < changes ? CB_GRAIN_SMOOTH : CB_GRAIN_DOWN;
}
