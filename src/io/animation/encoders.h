// One frame of an animated file at a time. Frames depend on each other's pixels but not on each
// other's bytes, so any number can be encoded at once and written out in order.
#ifndef CB_IO_ANIMATION_ENCODERS_H
#define CB_IO_ANIMATION_ENCODERS_H

#include "io/animation/palette.h"
#include "io/animation/sequence.h"
#include "io/image/png_encode.h"

#include <cubist/render.h>

typedef struct cb_film_frame {
    const cb_sequence_def *def;
    int64_t index;
    const cb_image *image, *previous; // `previous` is NULL for the first
    cb_png_effort effort;
} cb_film_frame;

// The smallest rectangle, of at least one pixel, outside which nothing changed.
cb_rect cb_changed_rect(const cb_film_frame *frame);

// The first frame's bytes start with the file's header, and the last's end with its trailer.
// False means no memory.
bool cb_encode_apng_frame(const cb_film_frame *frame, cb_bytes *out);
bool cb_encode_gif_frame(const cb_film_frame *frame, const cb_palette *palette, cb_bytes *out);

#endif
