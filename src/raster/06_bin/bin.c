// Binning: a counting sort in each batch, so no thread waits for another, and order is kept.
#include "raster/06_bin/batch.h"

#include <stdlib.h>
#include <string.h>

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
    if (!cb_batch_reserve(batch, 0, 0, pass->allowance) ||
        !CB_AFFORD(pass->allowance, batch->bin_ends, batch->bin_capacity, bin_count, CB_PACKED)) {
        return false;
    }
    memset(batch->bin_ends, 0, bin_count * sizeof *batch->bin_ends);
    pad_with_empty_spans(batch->from, batch->to, batch->count);
    uint32_t tile_blocks = (uint32_t)pass->tile_side / CB_BLOCK;
    sorter s = {batch->bin_ends, NULL, (uint32_t)pass->bins_across,
                ((1u << 20) + tile_blocks - 1) / tile_blocks};
    file_groups(&s, batch);
    size_t total = counts_to_starts(batch->bin_ends, bin_count);
    if (total > UINT32_MAX ||
        !CB_AFFORD(pass->allowance, batch->entries, batch->entry_capacity, total, CB_PACKED)) {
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
    free(batch->names);
    free(batch->bin_ends);
    free(batch->entries);
}

static uint32_t bin_start(const cb_batch *batch, size_t index) {
    return index > 0 ? batch->bin_ends[index - 1] : 0;
}

// Copies a whole group even for a single face, which is quicker than asking which it is.
static void take(cb_bin *bin, size_t batch_number, cb_bin_entry entry) {
    const cb_batch *batch = &bin->batches[batch_number];
    int32_t *numbers = bin->batch_numbers + bin->count;
    for (int i = 0; i < CB_BIN_GROUP; i++) {
        numbers[i] = (int32_t)batch_number;
    }
    memcpy(bin->from + bin->count, batch->from + entry.first, sizeof(int32_t[CB_BIN_GROUP]));
    memcpy(bin->to + bin->count, batch->to + entry.first, sizeof(int32_t[CB_BIN_GROUP]));
    memcpy(bin->names + bin->count, batch->names + entry.first, sizeof(int32_t[CB_BIN_GROUP]));
    bin->count += entry.count;
    bin->flags |= batch->flags;
}

bool cb_bin_collect(cb_bin *bin, size_t index, size_t batch_count, cb_workspace *memory,
                    cb_allowance *allowance) {
    const cb_batch *batches = bin->batches;
    size_t room = CB_BIN_GROUP;
    for (size_t b = 0; b < batch_count; b++) {
        const cb_batch *batch = &batches[b];
        for (uint32_t i = bin_start(batch, index); i < batch->bin_ends[index]; i++) {
            room += batch->entries[i].count;
        }
    }
    int32_t *words = room > CB_MAX_BIN_FACES
                         ? NULL
                         : cb_workspace_room(memory, room, sizeof(int32_t[5]), allowance);
    if (!words) {
        return false;
    }
    *bin = (cb_bin){words,
                    words + room,
                    words + 2 * room,
                    words + 3 * room,
                    words + 4 * room,
                    .batches = batches};
    for (size_t b = 0; b < batch_count; b++) {
        for (uint32_t i = bin_start(&batches[b], index); i < batches[b].bin_ends[index]; i++) {
            take(bin, b, batches[b].entries[i]);
        }
    }
    pad_with_empty_spans(bin->from, bin->to, bin->count);
    return true;
}
