// Sorting by depth, for the tiles.
#ifndef CB_RASTER_SORT_H
#define CB_RASTER_SORT_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// Keys go from far to near, and at equal depth by their item, which is the low half. Read as an
// integer, a float's bits grow with its magnitude; adding zero makes the two zeros one.
static inline uint64_t cb_depth_key(float depth, uint32_t item) {
    uint32_t bits;
    depth += 0.0f;
    memcpy(&bits, &depth, sizeof bits);
    return (uint64_t)(bits >> 31 ? ~bits : bits | 0x80000000) << 32 | item;
}

// A merge sort, for keys that are all different. `spare` has room for as many keys.
void cb_sort_keys(uint64_t *keys, uint64_t *spare, size_t count);

#endif
