// How the shadow code is asked about samples, and how it answers: a bit a sample.
#ifndef CB_RASTER_SPOTS_H
#define CB_RASTER_SPOTS_H

#include "raster/frame/tile.h"

// A sample's position counts down each strip of the tile in turn. Its label is that, and above it
// the number of its bit in the answers. So the next sample has a label that is greater by a step.
enum {
    STRIP_POSITIONS = CB_BLOCK * CB_TILE,
    POSITION_BITS = 12,
    LABEL_STEP = 1 << POSITION_BITS | 1,
    SPOT_SAMPLES = 64,
    SPOT_ROWS = SPOT_SAMPLES / CB_BLOCK,
};
_Static_assert(CB_TILE *CB_TILE == 1 << POSITION_BITS, "positions fit");

// Some of 64 samples that follow each other. All their answers are in one word.
typedef struct spot {
    uint64_t samples;
    uint32_t label; // of the first
} spot;

// Spots of one face, none of them empty.
typedef struct stretch {
    const cb_face *face;
    const spot *spots;
    size_t count;
} stretch;

INLINE unsigned position_of(unsigned x, unsigned y) {
    return x / CB_BLOCK * STRIP_POSITIONS + y * CB_BLOCK + x % CB_BLOCK;
}

INLINE unsigned position_of_patch(const tile *t, patch of) {
    return position_of(of.column * (unsigned)VECTOR_WIDTH,
                       of.row * (unsigned)VECTOR_HEIGHT + t->band);
}

INLINE uint32_t label_of(unsigned position, unsigned answer_bit) {
    return position | answer_bit << POSITION_BITS;
}

INLINE unsigned column_of_label(uint32_t label) {
    return label % (1 << POSITION_BITS) / STRIP_POSITIONS * CB_BLOCK + label % CB_BLOCK;
}

INLINE unsigned row_of_label(uint32_t label) {
    return label / CB_BLOCK % CB_TILE;
}

// The same as the planes count them, given the tile's first sample.
INLINE vf x_of_labels(vi labels, vi left) {
    return vf_from_int(left + ((labels >> 6 & (CB_TILE - CB_BLOCK)) | (labels & (CB_BLOCK - 1))));
}

INLINE vf y_of_labels(vi labels, vi top) {
    return vf_from_int(top + (labels >> 2 & (CB_TILE - 1)));
}

// `samples` count from the one with that label.
INLINE void mark_dark(uint64_t *answers, uint32_t label, uint64_t samples) {
    uint32_t bit = label >> POSITION_BITS;
    answers[bit / 64] |= samples << bit % 64;
}

// Of answers that are by position.
INLINE unsigned dark_in_block(const uint64_t *answers, unsigned block) {
    return (unsigned)(answers[block / 4] >> block % 4 * BLOCK_SAMPLES) & WHOLE_BLOCK;
}

// Of the vector whose answers start there.
INLINE unsigned dark_bits(const uint64_t *answers, unsigned first_bit) {
    return (unsigned)(answers[first_bit / 64] >> first_bit % 64) & ALL_LANES;
}

#endif
