// FNV-1a, for telling whether bytes have been seen before.
#ifndef CB_BASE_HASH_H
#define CB_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>

#define CB_EMPTY_HASH UINT64_C(0xcbf29ce484222325)

static inline uint64_t cb_hash_more(uint64_t hash, const void *data, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)data)[i]) * 0x100000001b3;
    }
    return hash;
}

#endif
