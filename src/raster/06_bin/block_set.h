// Some of a tile's blocks, a bit each.
#ifndef CB_RASTER_BLOCK_SET_H
#define CB_RASTER_BLOCK_SET_H

#include <stdbool.h>
#include <stdint.h>

// A block's number is its column × CB_STRIP_BLOCKS + its row.
enum { CB_STRIP_BLOCKS = 16, CB_TILE_BLOCKS = 256, CB_SET_WORDS = CB_TILE_BLOCKS / 64 };

typedef struct cb_block_set {
    uint64_t words[CB_SET_WORDS];
} cb_block_set;

// Runs the next statement for each `unsigned block` of a set. It is two loops: leave it by return.
#define CB_FOR_EACH_BLOCK(block, set)                                                  \
    for (unsigned word_ = 0, block; word_ < CB_SET_WORDS; word_++)                     \
        for (uint64_t left_ = (set).words[word_];                                      \
             left_ && ((block) = word_ * 64 + (unsigned)__builtin_ctzll(left_), true); \
             left_ &= left_ - 1)

// Bit i of `bits` stands for block `first` + i, which must be in the same strip.
static inline void cb_set_add(cb_block_set *set, unsigned first, unsigned bits) {
    set->words[first / 64] |= (uint64_t)bits << first % 64;
}

// The same the other way, with any bits above the end of the strip.
static inline unsigned cb_set_bits(const cb_block_set *set, unsigned first) {
    return (unsigned)(set->words[first / 64] >> first % 64);
}

// Moves the low four bits to the starts of a word's four quarters, by one multiplication.
static inline uint64_t cb_spread_to_quarters(unsigned bits) {
    return (uint64_t)(bits & 15) * 0x200040008001 & 0x0001000100010001;
}

static inline bool cb_set_has(const cb_block_set *set, unsigned block) {
    return cb_set_bits(set, block) & 1;
}

static inline cb_block_set cb_set_within(cb_block_set set, const cb_block_set *other) {
    for (int i = 0; i < CB_SET_WORDS; i++) {
        set.words[i] &= other->words[i];
    }
    return set;
}

static inline cb_block_set cb_set_without(cb_block_set set, const cb_block_set *other) {
    for (int i = 0; i < CB_SET_WORDS; i++) {
        set.words[i] &= ~other->words[i];
    }
    return set;
}

static inline cb_block_set cb_set_with(cb_block_set set, const cb_block_set *other) {
    for (int i = 0; i < CB_SET_WORDS; i++) {
        set.words[i] |= other->words[i];
    }
    return set;
}

static inline bool cb_set_is_empty(cb_block_set set) {
    return (set.words[0] | set.words[1] | set.words[2] | set.words[3]) == 0;
}

static inline unsigned cb_set_size(cb_block_set set) {
    return (unsigned)(__builtin_popcountll(set.words[0]) + __builtin_popcountll(set.words[1]) +
                      __builtin_popcountll(set.words[2]) + __builtin_popcountll(set.words[3]));
}

#endif
