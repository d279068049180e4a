// Binning: a counting sort in each batch, so no thread waits for another, and order is kept.
#include "raster/06_bin/batch.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

bool cb_batch_reserve(cb_batch *batch, size_t more) {
    size_t wanted = batch->count + more + CB_BIN_GROUP;
    return CB_RESERVE_ALIGNED(batch->faces, batch->face_capacity, wanted) &&
           CB_RESERVE(batch->from, batch->from_capacity, wanted) &&
           CB_RESERVE(batch->to, batch->to_capacity, wanted);
}

static void pad_with_empty_spans(int32_t *from, int32_t *to, size_t count) {
    for (size_t i = count; i < count + CB_BIN_GROUP; i++) {
        from[i] = to[i] = CB_NO_BLOCKS;
    }
}

// Folding the list in two, again and again, is a form that compilers turn into vector minima.
static int32_t least_halves(const int32_t words[CB_BIN_GROUP]) {
    int16_t halves[2 * CB_BIN_GROUP];
    memcpy(halves, words, sizeof halves);
#pragma GCC unroll 4
    for (int count = CB_BIN_GROUP; count >= 2; count /= 2) {
        for (int i = 0; i < count; i++) {
            halves[i] = (int16_t)(halves[i + count] < halves[i] ? halves[i + count] : halves[i]);
        }
    }
    int32_t least;
    memcpy(&least, halves, sizeof least);
    return least;
}

typedef struct sorter {
    uint32_t *cursors;     // one a bin
    cb_bin_entry *entries; // NULL while counting
    uint32_t bins_across;
    uint32_t reciprocal; // 2^20 / the blocks along a tile, rounded up
} sorter;

// Divides by multiplying. The reciprocal's error is too small to show within 2^15 blocks.
static cb_blocks bins_of(const sorter *s, cb_span span) {
    cb_blocks b = cb_blocks_of(span);
    return (cb_blocks){(int32_t)(((uint32_t)b.left * s->reciprocal >> 20) / CB_BIN_COLUMNS),
                       (int32_t)(((uint32_t)b.top * s->reciprocal >> 20) / CB_BIN_ROWS),
                       (int32_t)(((uint32_t)b.right * s->reciprocal >> 20) / CB_BIN_COLUMNS),
                       (int32_t)(((uint32_t)b.bottom * s->reciprocal >> 20) / CB_BIN_ROWS)};
}

static void file(const sorter *s, cb_blocks bins, cb_bin_entry entry) {
    for (int32_t y = bins.top; y <= bins.bottom; y++) {
        for (int32_t x = bins.left; x <= bins.right; x++) {
            uint32_t at = s->cursors[(uint32_t)y * s->bins_across + (uint32_t)x]++;
            if (s->entries) {
                s->entries[at] = entry;
            }
        }
    }
}

static void file_groups(const sorter *s, const cb_batch *batch) {
    for (uint32_t first = 0; first < batch->count; first += CB_BIN_GROUP) {
        cb_span all = {least_halves(batch->from + first), least_halves(batch->to + first)};
        cb_blocks bins = bins_of(s, all);
        if (bins.right - bins.left < 2 && bins.bottom - bins.top < 2) {
            file(s, bins, (cb_bin_entry){first, CB_BIN_GROUP});
            continue;
        }
        for (uint32_t i = first; i < first + CB_BIN_GROUP; i++) {
            file(s, bins_of(s, (cb_span){batch->from[i], batch->to[i]}), (cb_bin_entry){i, 1});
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
    if (!cb_batch_reserve(batch, 0) ||
        !CB_RESERVE(batch->bin_ends, batch->bin_capacity, bin_count)) {
        return false;
    }
    memset(batch->bin_ends, 0, bin_count * sizeof *batch->bin_ends);
    pad_with_empty_spans(batch->from, batch->to, batch->count);
    uint32_t tile_blocks = (uint32_t)pass->tile_side / CB_BLOCK;
    sorter s = {batch->bin_ends, NULL, (uint32_t)pass->bins_across,
                ((1u << 20) + tile_blocks - 1) / tile_blocks};
    file_groups(&s, batch);
    size_t total = counts_to_starts(batch->bin_ends, bin_count);
    if (total > UINT32_MAX || !CB_RESERVE(batch->entries, batch->entry_capacity, total)) {
        return false;
    }
    s.entries = batch->entries;
    file_groups(&s, batch);
    return true;
}

void cb_batch_free(cb_batch *batch) {
    free(batch->faces);
    free(batch->from);
    free(batch->to);
    free(batch->bin_ends);
    free(batch->entries);
}

// The four arrays share one block. Nothing in it outlives a bin, so growing copies nothing.
bool cb_bin_reserve(cb_bin *bin, size_t count) {
    if (count <= bin->capacity && bin->faces) {
        return true;
    }
    size_t room = count + CB_BIN_GROUP;
    const cb_face **faces = malloc(room * (sizeof(void *) + 3 * sizeof(int32_t)));
    if (!faces) {
        return false;
    }
    cb_bin_free(bin);
    int32_t *words = (int32_t *)(faces + room);
    *bin = (cb_bin){faces, words, words + room, words + 2 * room, .capacity = count};
    return true;
}

static uint32_t bin_start(const cb_batch *batch, size_t index) {
    return index > 0 ? batch->bin_ends[index - 1] : 0;
}

// Copies a whole group even for a single face, which is quicker than asking which it is.
static void take(cb_bin *bin, const cb_batch *batch, cb_bin_entry entry) {
    const cb_face **faces = bin->faces + bin->count, *first = batch->faces + entry.first;
    for (int i = 0; i < CB_BIN_GROUP; i++) {
        faces[i] = first + i;
    }
    memcpy(bin->from + bin->count, batch->from + entry.first, sizeof(int32_t[CB_BIN_GROUP]));
    memcpy(bin->to + bin->count, batch->to + entry.first, sizeof(int32_t[CB_BIN_GROUP]));
    bin->count += entry.count;
}

bool cb_bin_collect(cb_bin *bin, size_t index, const cb_batch *batches, size_t batch_count) {
    size_t count = 0;
    for (size_t b = 0; b < batch_count; b++) {
        const cb_batch *batch = &batches[b];
        for (uint32_t i = bin_start(batch, index); i < batch->bin_ends[index]; i++) {
            count += batch->entries[i].count;
        }
    }
    if (count > CB_MAX_BIN_FACES ||
        !cb_bin_reserve(bin, count > bin->capacity ? 2 * count : count)) {
        return false;
    }
    bin->count = 0;
    for (size_t b = 0; b < batch_count; b++) {
        const cb_batch *batch = &batches[b];
        for (uint32_t i = bin_start(batch, index); i < batch->bin_ends[index]; i++) {
            take(bin, batch, batch->entries[i]);
        }
    }
    pad_with_empty_spans(bin->from, bin->to, bin->count);
    return true;
}

void cb_bin_free(cb_bin *bin) {
    free(bin->faces);
}
