#include "raster/06_bin/sort.h"

enum { FEW_KEYS = 12 };

// A key's place is the number of keys below it. Counting them takes no branch that could be
// guessed wrong.
static void sort_few(uint64_t *keys, uint64_t *spare, size_t count) {
    memcpy(spare, keys, count * sizeof *keys);
    for (size_t i = 0; i < count; i++) {
        size_t place = 0;
        for (size_t j = 0; j < count; j++) {
            place += spare[j] < spare[i];
        }
        keys[place] = spare[i];
    }
}

void cb_sort_keys(uint64_t *keys, uint64_t *spare, size_t count) {
    if (count <= FEW_KEYS) {
        sort_few(keys, spare, count);
        return;
    }
    size_t half = count / 2, left = 0, right = half;
    cb_sort_keys(keys, spare, half);
    cb_sort_keys(keys + half, spare, count - half);
    if (keys[half - 1] < keys[half]) {
        return;
    }
    memcpy(spare, keys, half * sizeof *keys);
    uint64_t *out = keys;
    while (left < half && right < count) {
        uint64_t a = spare[left], b = keys[right];
        *out++ = a < b ? a : b;
        left += a < b;
        right += a >= b;
    }
    memcpy(out, spare + left, (half - left) * sizeof *keys);
}
