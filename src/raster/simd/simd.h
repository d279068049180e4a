// The thin layer that the kernels are written over. Each file in isa/ picks an instruction set
// with a macro and compiles all the kernels for it.
//
// `vf` holds LANES floats and `vi` LANES 32-bit integers, and the C operators work on both, lane
// by lane. `vmask` holds a truth value a lane. scalar.h, where LANES is 1, says what every other
// operation means; the wide versions give the same bits in each lane, for NaN and infinity too.
#ifndef CB_RASTER_SIMD_H
#define CB_RASTER_SIMD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// Vectors stay in registers only if the small functions that pass them around disappear.
#ifdef __OPTIMIZE__
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

// Given a number, clang unrolls before it inlines, and so before it knows how long the loop is.
// Without one, it warns of each loop whose length it never learns.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed"
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 16")
#endif

#if defined(CB_ISA_AVX512)
#include "raster/simd/avx512.h"
#elif defined(CB_ISA_AVX2)
#include "raster/simd/avx2.h"
#elif defined(CB_ISA_SSE2)
#include "raster/simd/sse2.h"
#elif defined(CB_ISA_NEON)
#include "raster/simd/neon.h"
#elif defined(CB_ISA_WASM)
#include "raster/simd/wasm.h"
#else
#include "raster/simd/scalar.h"
#endif

#define ALL_LANES ((1u << LANES) - 1)

INLINE vf vf_load(const void *from) {
    vf v;
    memcpy(&v, from, sizeof v);
    return v;
}

INLINE vi vi_load(const void *from) {
    vi v;
    memcpy(&v, from, sizeof v);
    return v;
}

// These two keep the bits and change the type.
INLINE vf vf_of_bits(vi bits) {
    return vf_load(&bits);
}

INLINE vi vf_bits(vf v) {
    return vi_load(&v);
}

// Typed stores, which tell the compiler that nothing but floats or integers can have changed.
INLINE void vf_store(float *to, vf v) {
    typedef vf unaligned __attribute__((aligned(4)));
    *(unaligned *)to = v;
}

INLINE void vi_store(int32_t *to, vi v) {
    typedef vi unaligned __attribute__((aligned(4)));
    *(unaligned *)to = v;
}

INLINE vi vi_lane_numbers(void) {
    static const int32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vi_load(numbers);
}

INLINE vf vf_select(vmask which, vf yes, vf no) {
    return vf_of_bits(vi_select(which, vf_bits(yes), vf_bits(no)));
}

INLINE vf vf_abs(vf v) {
    return vf_of_bits(vf_bits(v) & INT32_MAX);
}

// NaN becomes `low`.
INLINE vf vf_clamp(vf v, vf low, vf high) {
    return vf_min(vf_max(v, low), high);
}

INLINE vf vf_saturate(vf v) {
    return vf_clamp(v, vf_splat(0), vf_splat(1));
}

INLINE vf vf_lerp(vf from, vf to, vf t) {
    return from + (to - from) * t;
}

// -1 below zero, otherwise 1.
INLINE vf vf_sign(vf v) {
    return vf_select(vf_less(v, vf_splat(0)), vf_splat(-1), vf_splat(1));
}

// c[0] + c[1]·x + c[2]·x² + ...
INLINE vf vf_polynomial(vf x, const float *c, int degree) {
    vf sum = vf_splat(c[degree]);
    UNROLLED for (int i = degree - 1; i >= 0; i--) {
        sum = sum * x + c[i];
    }
    return sum;
}

// Two 16-bit values in one lane, as vi_dot16 takes them.
INLINE vi vi_pair(vi low, vi high) {
    return (low & 0xffff) | high << 16;
}

// They need not exist.
INLINE void prefetch_bytes(const void *first, size_t count) {
    UNROLLED for (size_t at = 0; at < count; at += 64) {
        __builtin_prefetch((const char *)first + at);
    }
}

INLINE unsigned first_lanes(size_t count) {
    return count < LANES ? (1u << count) - 1 : ALL_LANES;
}

INLINE int first_lane(unsigned bits) {
    return __builtin_ctz(bits);
}

INLINE int32_t vi_first_lane(vi v) {
    int32_t first;
    memcpy(&first, &v, sizeof first);
    return first;
}

#ifndef HAS_SIGN_MASKS
INLINE vmask vi_negative(vi v) {
    return vi_less(v, vi_splat(0));
}

INLINE vmask vi_not_negative(vi v) {
    return vi_less(vi_splat(-1), v);
}
#endif

// A bit for each lane that is negative.
INLINE unsigned vi_sign_bits(vi v) {
    return mask_bits(vi_negative(v));
}

#define SWAP_ONES(i) ((i) ^ 1)
#define SWAP_TWOS(i) ((i) ^ 2)
#define SWAP_FOURS(i) (((i) ^ 4) % LANES)
#define SWAP_EIGHTS(i) (((i) ^ 8) % LANES)

INLINE int32_t vi_sum_lanes(vi v) {
#if LANES > 1
    v = LANES > 8 ? v + SHUFFLE(v, v, SWAP_EIGHTS) : v;
    v = LANES > 4 ? v + SHUFFLE(v, v, SWAP_FOURS) : v;
    v += SHUFFLE(v, v, SWAP_TWOS);
    v += SHUFFLE(v, v, SWAP_ONES);
#endif
    return vi_first_lane(v);
}

// No lane may be NaN.
INLINE float vf_least_lane(vf v) {
#if LANES > 1
    v = LANES > 8 ? vf_min(v, SHUFFLE(v, v, SWAP_EIGHTS)) : v;
    v = LANES > 4 ? vf_min(v, SHUFFLE(v, v, SWAP_FOURS)) : v;
    v = vf_min(v, SHUFFLE(v, v, SWAP_TWOS));
    return vf_min(v, SHUFFLE(v, v, SWAP_ONES))[0];
#else
    return v;
#endif
}

#ifndef HAS_LOOKUP16
// In each lane, the word of a table of 16 that the index's low four bits name.
INLINE vi vi_lookup16(const void *table, vi index) {
    int32_t lanes[LANES];
    vi_store(lanes, index & 15);
    UNROLLED for (int i = 0; i < LANES; i++) {
        memcpy(&lanes[i], (const int32_t *)table + lanes[i], sizeof lanes[i]);
    }
    return vi_load(lanes);
}
#endif

#ifndef HAS_MASK_REGISTERS
// Leaves the other lanes' floats as they are.
INLINE void vf_store_where(float *to, vmask which, vf v) {
    vf_store(to, vf_select(which, v, vf_load(to)));
}
#endif

// gather4 and scatter4 for four rows that follow each other: 64 bytes a lane.
#if LANES < 16
INLINE void gather16(vi4 rows[4], const void *const *lanes, size_t offset) {
    UNROLLED for (size_t i = 0; i < 4; i++) {
        rows[i] = gather4(lanes, offset + i * 16);
    }
}

INLINE void scatter16(void *base, size_t stride, const vi4 rows[4]) {
    UNROLLED for (size_t i = 0; i < 4; i++) {
        scatter4((char *)base + i * 16, stride, rows[i]);
    }
}
#endif

#ifndef HAS_MASK_REGISTERS
// The first chosen lane's value, in every lane. It may be anything if none is chosen.
INLINE vi vi_first_where(vmask which, const int32_t lanes[LANES]) {
    return vi_splat(lanes[first_lane(mask_bits(which) | 1u << (LANES - 1))]);
}
#endif

#ifndef HAS_COMPRESS
// Stores the chosen lanes next to each other and returns how many. May write LANES values.
INLINE size_t vi_compress(int32_t *to, vmask which, vi v) {
    int32_t lanes[LANES];
    vi_store(lanes, v);
    unsigned bits = mask_bits(which);
    size_t count = 0;
    UNROLLED for (int i = 0; i < LANES; i++) {
        to[count] = lanes[i];
        count += bits >> i & 1;
    }
    return count;
}
#endif

#endif
