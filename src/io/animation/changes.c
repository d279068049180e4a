#include "io/animation/encoders.h"

#include <string.h>

static bool match(const cb_color *a, const cb_color *b, int count) {
    return memcmp(a, b, (size_t)count * sizeof *a) == 0;
}

cb_rect cb_changed_rect(const cb_film_frame *frame) {
    int width = frame->image->width, height = frame->image->height;
    if (!frame->previous) {
        return (cb_rect){0, 0, width, height};
    }
    int left = width, right = 0, top = height, bottom = 0;
    for (int y = 0; y < height; y++) {
        const cb_color *now = frame->image->pixels + (size_t)y * (size_t)width;
        const cb_color *before = frame->previous->pixels + (size_t)y * (size_t)width;
        if (match(now, before, width)) {
            continue;
        }
        top = y < top ? y : top;
        bottom = y + 1;
        // Most rows change only between the sides found so far, which one comparison each shows.
        if (!match(now, before, left)) {
            for (left = 0; match(now + left, before + left, 1); left++) {
            }
        }
        if (!match(now + right, before + right, width - right)) {
            for (right = width; match(now + right - 1, before + right - 1, 1); right--) {
            }
        }
    }
    return bottom > 0 ? (cb_rect){left, top, right - left, bottom - top} : (cb_rect){0, 0, 1, 1};
}
