#include "io/animation/encoders.h"

#include <string.h>

cb_rect cb_changed_rect(const cb_film_frame *frame) {
    int width = frame->image->width, height = frame->image->height;
    if (!frame->previous) {
        return (cb_rect){0, 0, width, height};
    }
    int left = width, right = 0, top = height, bottom = 0;
    for (int y = 0; y < height; y++) {
        const cb_color *now = frame->image->pixels + (size_t)y * (size_t)width;
        const cb_color *before = frame->previous->pixels + (size_t)y * (size_t)width;
        if (memcmp(now, before, (size_t)width * sizeof *now) == 0) {
            continue;
        }
        top = y < top ? y : top;
        bottom = y + 1;
        for (int x = 0; x < left; x++) {
            left = memcmp(&now[x], &before[x], sizeof *now) != 0 ? x : left;
        }
        for (int x = width; x > right; x--) {
            right = memcmp(&now[x - 1], &before[x - 1], sizeof *now) != 0 ? x : right;
        }
    }
    return bottom > 0 ? (cb_rect){left, top, right - left, bottom - top} : (cb_rect){0, 0, 1, 1};
}
