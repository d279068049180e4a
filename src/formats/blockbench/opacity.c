#include "formats/blockbench/opacity.h"

#include <math.h>

enum { FAINTEST_ALPHA = 3 }; // what is under 0.01 is a hole

typedef struct cb_bb_texel_counts {
    uint32_t holes, translucent;
} counts;

static counts *entry(const cb_bb_opacity *opacity, int x, int y) {
    return &opacity->sums[(size_t)y * ((size_t)opacity->width + 1) + (size_t)x];
}

bool cb_bb_survey_opacity(const cb_image *image, int frames, cb_store *store,
                          cb_bb_opacity *opacity, cb_error *error) {
    int width = image->width, height = image->height / frames;
    size_t size = ((size_t)width + 1) * ((size_t)height + 1);
    *opacity =
        (cb_bb_opacity){width, height, cb_store_allocate(store, size, sizeof(counts), error)};
    for (int y = 0; opacity->sums && y < height; y++) {
        counts row = {0, 0};
        for (int x = 0; x < width; x++) {
            for (int frame = 0; frame < frames; frame++) {
                int alpha = image->pixels[(frame * height + y) * width + x].a;
                row.holes += alpha < FAINTEST_ALPHA;
                row.translucent += alpha >= FAINTEST_ALPHA && alpha < 255;
            }
            const counts *above = entry(opacity, x + 1, y);
            *entry(opacity, x + 1, y + 1) =
                (counts){above->holes + row.holes, above->translucent + row.translucent};
        }
    }
    return opacity->sums != NULL;
}

// The texels from `first` up to `end`: all that CB_WRAP_FACE may read, which forgives 1/64 of one.
static void texel_range(double low, double high, int size, int *first, int *end) {
    *first = (int)fmin(fmax(low * size + 1.0 / 128, 0), size - 1);
    *end = (int)fmin(fmax(fmax(high * size - 1.0 / 128, low * size + 1.0 / 32), 0), size - 1) + 1;
}

cb_alpha cb_bb_alpha_within(const cb_bb_opacity *opacity, cb_vec2 low, cb_vec2 high) {
    int left, right, top, bottom;
    texel_range(low.x, high.x, opacity->width, &left, &right);
    texel_range(low.y, high.y, opacity->height, &top, &bottom);
    const counts *a = entry(opacity, left, top), *b = entry(opacity, right, top);
    const counts *c = entry(opacity, left, bottom), *d = entry(opacity, right, bottom);
    if (a->translucent + d->translucent != b->translucent + c->translucent) {
        return CB_ALPHA_BLEND;
    }
    return a->holes + d->holes != b->holes + c->holes ? CB_ALPHA_MASK : CB_ALPHA_OPAQUE;
}
