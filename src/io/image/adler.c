#include "io/image/adler.h"

#include <libdeflate.h>

enum { MODULUS = 65521 };

// After a first part, each A of the second is greater by the first's A - 1.
uint32_t cb_join_adlers(uint32_t first, uint32_t second, uint32_t second_size) {
    uint64_t lead = (first & 0xffff) + MODULUS - 1;
    uint64_t a = (second & 0xffff) + lead, b = (first >> 16) + (second >> 16) + second_size * lead;
    return (uint32_t)(b % MODULUS << 16 | a % MODULUS);
}

#ifdef __wasm_simd128__

#include <stdbool.h>
#include <wasm_simd128.h>

// libdeflate has no vectors in WebAssembly. Most of a filtered picture is zeros, which leave A as
// it is and add it to B once each, so it is given only the rest.
enum { STRIDE = 64 };

static bool is_zero(const uint8_t *at) {
    return !wasm_v128_any_true(wasm_v128_load(at) | wasm_v128_load(at + 16) |
                               wasm_v128_load(at + 32) | wasm_v128_load(at + 48));
}

static size_t length_of_run(const uint8_t *data, size_t size, bool of_zeros) {
    size_t length = 0;
    while (size - length >= STRIDE && is_zero(data + length) == of_zeros) {
        length += STRIDE;
    }
    return length;
}

uint32_t cb_adler(const uint8_t *data, size_t size) {
    uint32_t adler = 1;
    size_t at = 0;
    while (size - at >= STRIDE) {
        size_t zeros = length_of_run(data + at, size - at, true);
        adler = cb_join_adlers(adler, (uint32_t)(zeros % MODULUS << 16 | 1), (uint32_t)zeros);
        at += zeros;
        size_t others = length_of_run(data + at, size - at, false);
        adler = libdeflate_adler32(adler, data + at, others);
        at += others;
    }
    return libdeflate_adler32(adler, data + at, size - at);
}

#else

uint32_t cb_adler(const uint8_t *data, size_t size) {
    return libdeflate_adler32(1, data, size);
}

#endif
