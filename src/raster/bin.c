// Binning: a counting sort in each batch, so no thread waits for another, and order is kept.
#include "raster/batch.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

typedef struct tile_span {
    unsigned left, top, right, bottom;
} tile_span;

// Divides by multiplying with 2^20 / blocks a tile, rounded up. The error stays below one part in
// 2^20 of a tile for each block, too little to matter in the 2^15 blocks of the largest image.
static tile_span tiles_of(cb_span blocks, unsigned reciprocal) {
    return (tile_span){blocks.left * reciprocal >> 20, blocks.top * reciprocal >> 20,
                       blocks.right * reciprocal >> 20, blocks.bottom * reciprocal >> 20};
}

// Bits `first` to `last` of a bin's `size` columns or rows, for the bin that starts at `start`.
static unsigned bits_between(unsigned first, unsigned last, unsigned start, unsigned size) {
    unsigned low = first > start ? first - start : 0;
    unsigned high = last - start < size ? last - start : size - 1;
    return (2u << high) - (1u << low);
}

static uint32_t tiles_in_bin(tile_span tiles, unsigned bin_x, unsigned bin_y) {
    _Static_assert(CB_BIN_ROWS == 2, "the rows are spelled out");
    unsigned columns =
        bits_between(tiles.left, tiles.right, bin_x * CB_BIN_COLUMNS, CB_BIN_COLUMNS);
    unsigned rows = bits_between(tiles.top, tiles.bottom, bin_y * CB_BIN_ROWS, CB_BIN_ROWS);
    return columns * ((rows & 1) | (rows >> 1) << CB_BIN_COLUMNS);
}

// Advances the cursor of each bin that a face touches; with `entries`, also files the face there.
static inline void visit_bins(const cb_batch *batch, const cb_pass *pass, cb_bin_entry *entries) {
    unsigned tile_blocks = (unsigned)pass->tile_side / CB_BLOCK;
    unsigned reciprocal = ((1u << 20) + tile_blocks - 1) / tile_blocks;
    unsigned across = (unsigned)pass->bins_across;
    uint32_t *cursors = batch->bin_ends;
    for (size_t i = 0; i < batch->placement_count; i++) {
        cb_placement placement = batch->placements[i];
        tile_span tiles = tiles_of(placement.blocks, reciprocal);
        for (unsigned y = tiles.top / CB_BIN_ROWS; y <= tiles.bottom / CB_BIN_ROWS; y++) {
            for (unsigned x = tiles.left / CB_BIN_COLUMNS; x <= tiles.right / CB_BIN_COLUMNS; x++) {
                uint32_t at = cursors[y * across + x]++;
                if (entries) {
                    entries[at] = (cb_bin_entry){placement.face, tiles_in_bin(tiles, x, y)};
                }
            }
        }
    }
}

static size_t counts_to_starts(uint32_t *bins, size_t bin_count) {
    size_t total = 0;
    for (size_t i = 0; i < bin_count; i++) {
        uint32_t count = bins[i];
        bins[i] = (uint32_t)total;
        total += count;
    }
    return total;
}

bool cb_batch_sort(cb_batch *batch, const cb_pass *pass) {
    size_t bin_count = (size_t)pass->bins_across * (size_t)pass->bins_down;
    if (!CB_RESERVE(batch->bin_ends, batch->bin_capacity, bin_count)) {
        return false;
    }
    memset(batch->bin_ends, 0, bin_count * sizeof *batch->bin_ends);
    visit_bins(batch, pass, NULL);
    size_t total = counts_to_starts(batch->bin_ends, bin_count);
    if (total > UINT32_MAX || !CB_RESERVE(batch->entries, batch->entry_capacity, total)) {
        return false;
    }
    visit_bins(batch, pass, batch->entries);
    return true;
}

void cb_batch_free(cb_batch *batch) {
    free(batch->faces);
    free(batch->placements);
    free(batch->bin_ends);
    free(batch->entries);
}

enum { WIDEST_VECTOR = 16 };

// The three arrays share one block. Nothing in it outlives a bin, so growing copies nothing.
bool cb_bin_reserve(cb_bin *bin, size_t count) {
    if (count <= bin->capacity && bin->faces) {
        return true;
    }
    size_t room = count + WIDEST_VECTOR;
    const cb_face **faces = malloc(room * (sizeof(void *) + 2 * sizeof(int32_t)));
    if (!faces) {
        return false;
    }
    cb_bin_free(bin);
    int32_t *tiles = (int32_t *)(faces + room);
    *bin = (cb_bin){.faces = faces, .tiles = tiles, .chosen = tiles + room, .capacity = count};
    return true;
}

static uint32_t bin_start(const cb_batch *batch, size_t index) {
    return index > 0 ? batch->bin_ends[index - 1] : 0;
}

bool cb_bin_collect(cb_bin *bin, size_t index, const cb_batch *batches, size_t batch_count) {
    size_t count = 0;
    for (size_t i = 0; i < batch_count; i++) {
        count += batches[i].bin_ends[index] - bin_start(&batches[i], index);
    }
    if (count > CB_MAX_BIN_FACES ||
        !cb_bin_reserve(bin, count > bin->capacity ? 2 * count : count)) {
        return false;
    }
    size_t next = 0;
    for (const cb_batch *batch = batches; batch < batches + batch_count; batch++) {
        for (uint32_t i = bin_start(batch, index), end = batch->bin_ends[index]; i < end; i++) {
            bin->faces[next] = &batch->faces[batch->entries[i].face];
            bin->tiles[next++] = (int32_t)batch->entries[i].tiles;
        }
    }
    bin->count = count;
    memset(bin->tiles + count, 0, WIDEST_VECTOR * sizeof *bin->tiles);
    return true;
}

void cb_bin_free(cb_bin *bin) {
    free(bin->faces);
}
