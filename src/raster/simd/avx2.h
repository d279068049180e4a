// Eight lanes.
#ifndef CB_RASTER_SIMD_AVX2_H
#define CB_RASTER_SIMD_AVX2_H

#include <immintrin.h>

#define LANES 8
#define HAS_LOOKUP16
#define HAS_COMPRESS
#define HAS_SIGN_MASKS

#include "raster/simd/wide.h"

INLINE vf vf_min(vf a, vf b) {
    return _mm256_min_ps(a, b);
}

INLINE vf vf_max(vf a, vf b) {
    return _mm256_max_ps(a, b);
}

INLINE vf vf_sqrt(vf v) {
    return _mm256_sqrt_ps(v);
}

INLINE vi vi_round(vf v) {
    return (vi)_mm256_cvtps_epi32(v);
}

INLINE vi vi_dot16(vi a, vi b) {
    return (vi)_mm256_madd_epi16((__m256i)a, (__m256i)b);
}

INLINE vi vi_scale16(vi a, vi b) {
    return (vi)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
}

INLINE vi vi_min(vi a, vi b) {
    return (vi)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

INLINE vi vi_max(vi a, vi b) {
    return (vi)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

INLINE vf vf_floor(vf v) {
    return _mm256_floor_ps(v);
}

INLINE unsigned mask_bits(vmask mask) {
    return (unsigned)_mm256_movemask_ps((vf)mask);
}

// Blending and mask_bits read only a lane's top bit, so a sign is a mask already.
INLINE vmask vi_negative(vi v) {
    return v;
}

INLINE vmask vi_not_negative(vi v) {
    return ~v;
}

// For such a mask, gcc 12 turns the intrinsic into a comparison and a blend.
INLINE vi vi_select(vmask which, vi yes, vi no) {
#ifdef __clang__
    return (vi)_mm256_blendv_ps((vf)no, (vf)yes, (vf)which);
#else
    vi chosen;
    __asm__("vblendvps %3, %2, %1, %0" : "=x"(chosen) : "x"(no), "xm"(yes), "x"(which));
    return chosen;
#endif
}

INLINE vi vi_lookup16(const void *table, vi index) {
    const __m256i *halves = table;
    vi low = (vi)_mm256_permutevar8x32_epi32(_mm256_loadu_si256(halves), (__m256i)index);
    vi high = (vi)_mm256_permutevar8x32_epi32(_mm256_loadu_si256(halves + 1), (__m256i)index);
    return vi_select(vi_negative(index << 28), high, low);
}

INLINE size_t compress_group(int32_t *to, unsigned bits, __m128 group) {
    _Alignas(16) static const int32_t chosen[16][4] = {
        {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
        {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
    __m128 packed = _mm_permutevar_ps(group, _mm_load_si128((const void *)chosen[bits]));
    _mm_storeu_si128((void *)to, _mm_castps_si128(packed));
    return (size_t)__builtin_popcount(bits);
}

INLINE size_t vi_compress(int32_t *to, vmask which, vi v) {
    unsigned bits = mask_bits(which);
    size_t count = compress_group(to, bits & 15, _mm256_castps256_ps128((vf)v));
    return count + compress_group(to + count, bits >> 4, _mm256_extractf128_ps((vf)v, 1));
}

INLINE vi load_groups(const void *a, const void *b, const void *c, const void *d) {
    (void)c, (void)d;
    return (vi)_mm256_loadu2_m128i(b, a);
}

INLINE void store_groups(char *first, size_t stride, vi v) {
    _mm256_storeu2_m128i((void *)(first + stride), (void *)first, (__m256i)v);
}

INLINE vi zip_group_halves(vi v) {
    __m128i order = _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
    return (vi)_mm256_shuffle_epi8((__m256i)v, _mm256_broadcastsi128_si256(order));
}

#endif
