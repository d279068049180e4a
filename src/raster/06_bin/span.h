// A rectangle of blocks, packed so that joining and testing take a few integer operations.
#ifndef CB_RASTER_SPAN_H
#define CB_RASTER_SPAN_H

#include <stdint.h>

// The largest image is 2^15 blocks a side, so a coordinate leaves the top bit of its half free.
enum { CB_LAST_BLOCK = 0x7fff, CB_NO_BLOCKS = CB_LAST_BLOCK | CB_LAST_BLOCK << 16 };

// `from` is the top left block, x in the low half and y in the high. `to` is the bottom right one,
// counted back from CB_LAST_BLOCK. So in all four, less means a larger rectangle: a union is a
// minimum, and CB_NO_BLOCKS in both is empty.
typedef struct cb_span {
    int32_t from, to;
} cb_span;

// Inclusive on all sides.
typedef struct cb_blocks {
    int32_t left, top, right, bottom;
} cb_blocks;

static inline cb_span cb_span_of(cb_blocks blocks) {
    return (cb_span){blocks.left | blocks.top << 16,
                     CB_NO_BLOCKS - (blocks.right | blocks.bottom << 16)};
}

static inline cb_blocks cb_blocks_of(cb_span span) {
    int32_t last = CB_NO_BLOCKS - span.to;
    return (cb_blocks){span.from & 0xffff, span.from >> 16, last & 0xffff, last >> 16};
}

#endif
