// Some of a tile's samples, a bit each: those that a face owns, a texel holds or a shadow darkens.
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
    SPOT_BLOCKS = SPOT_SAMPLES / BLOCK_SAMPLES,
    TILE_SPOTS = CB_TILE * CB_TILE / SPOT_SAMPLES,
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

// Labelled by position: its answers are in a sample_set.
INLINE spot spot_at(unsigned position, uint64_t samples) {
    return (spot){samples, label_of(position, position)};
}

INLINE unsigned word_of_spot(spot of) {
    return (of.label >> POSITION_BITS) / SPOT_SAMPLES;
}

INLINE unsigned column_of_label(uint32_t label) {
    return label % (1 << POSITION_BITS) / STRIP_POSITIONS * CB_BLOCK + label % CB_BLOCK;
}

INLINE unsigned row_of_label(uint32_t label) {
    return label / CB_BLOCK % CB_TILE;
}

INLINE unsigned block_of_label(uint32_t label) {
    return label % (1 << POSITION_BITS) / BLOCK_SAMPLES;
}

INLINE uint64_t samples_in_blocks(spot of, const cb_block_set *blocks) {
    const uint64_t quarters =
        cb_spread_to_quarters(cb_set_bits(blocks, block_of_label(of.label))) * WHOLE_BLOCK;
    return of.samples & quarters >> of.label % BLOCK_SAMPLES;
}

// Columns and rows as the planes count them, given the tile's first sample.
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

// Of the vector whose answers start there.
INLINE unsigned vector_bits(const uint64_t *answers, unsigned first_bit) {
    return (unsigned)(answers[first_bit / 64] >> first_bit % 64) & ALL_LANES;
}

INLINE unsigned count_samples(stretch of) {
    unsigned samples = 0;
    for (size_t i = 0; i < of.count; i++) {
        samples += (unsigned)__builtin_popcountll(of.spots[i].samples);
    }
    return samples;
}

// ---- Sets ----

INLINE void take_out_samples(sample_set *set, const sample_set *other) {
    UNROLLED for (size_t i = 0; i < SET_LANES; i += LANES) {
        vi_store(set->lanes + i, vi_load(set->lanes + i) & ~vi_load(other->lanes + i));
    }
}

INLINE void add_common_samples(sample_set *set, const sample_set *a, const sample_set *b) {
    UNROLLED for (size_t i = 0; i < SET_LANES; i += LANES) {
        vi_store(set->lanes + i,
                 vi_load(set->lanes + i) | (vi_load(a->lanes + i) & vi_load(b->lanes + i)));
    }
}

// A bit for each quarter of the word that is not zero. Adding carries into a quarter's top bit if
// any below it is set, and multiplying then brings the four top bits together.
INLINE unsigned occupied_quarters(uint64_t word) {
    const uint64_t low = 0x7fff7fff7fff7fff, tops = (((word & low) + low) | word) & ~low;
    return (unsigned)(tops * 0x200040008001 >> 60);
}

// The blocks that have a sample in the set, or with `invert` all ones a sample outside it.
static cb_block_set blocks_meeting(const sample_set *set, uint64_t invert) {
    cb_block_set blocks = {{0}};
    UNROLLED for (unsigned i = 0; i < TILE_SPOTS; i++) {
        cb_set_add(&blocks, i * SPOT_BLOCKS, occupied_quarters(set->words[i] ^ invert));
    }
    return blocks;
}

// A row at a time, like a chain.
static stretch spots_of(spot room[TILE_SPOTS + 1], const cb_face *face, const sample_set *set) {
    size_t count = 0;
    for (unsigned y = 0; y < CB_TILE; y += SPOT_ROWS) {
        for (unsigned x = 0; x < CB_TILE; x += CB_BLOCK) {
            room[count] = spot_at(position_of(x, y), set->words[position_of(x, y) / SPOT_SAMPLES]);
            count += room[count].samples != 0;
        }
    }
    return (stretch){face, room, count};
}

#endif
