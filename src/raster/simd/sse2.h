// Four lanes, on any x86-64.
#ifndef CB_RASTER_SIMD_SSE2_H
#define CB_RASTER_SIMD_SSE2_H

#include <emmintrin.h>

#define LANES 4

#include "raster/simd/wide.h"

INLINE vf vf_min(vf a, vf b) {
    return _mm_min_ps(a, b);
}

INLINE vf vf_max(vf a, vf b) {
    return _mm_max_ps(a, b);
}

INLINE vf vf_sqrt(vf v) {
    return _mm_sqrt_ps(v);
}

INLINE vi vi_round(vf v) {
    return (vi)_mm_cvtps_epi32(v);
}

INLINE vi vi_dot16(vi a, vi b) {
    return (vi)_mm_madd_epi16((__m128i)a, (__m128i)b);
}

INLINE vi vi_scale16(vi a, vi b) {
    return (vi)_mm_mulhi_epu16((__m128i)a, (__m128i)b);
}

INLINE unsigned mask_bits(vmask mask) {
    return (unsigned)_mm_movemask_ps((vf)mask);
}

INLINE vi vi_select(vmask which, vi yes, vi no) {
    return (which & yes) | (~which & no);
}

INLINE vi vi_min(vi a, vi b) {
    return vi_select(a < b, a, b);
}

INLINE vi vi_max(vi a, vi b) {
    return vi_select(a > b, a, b);
}

// From 2^23 up every float is whole, so only smaller ones need the trip through integers.
INLINE vf vf_floor(vf v) {
    vi truncated = (vi)_mm_cvttps_epi32(v);
    vf whole = vf_from_int(truncated + (v < vf_from_int(truncated)));
    vmask small = (vf)((vi)v & INT32_MAX) < 0x1p23f;
    return (vf)vi_select(small, (vi)whole | ((vi)v & INT32_MIN), (vi)v);
}

INLINE vi load_groups(const void *a, const void *b, const void *c, const void *d) {
    (void)b, (void)c, (void)d;
    return (vi)_mm_loadu_si128(a);
}

INLINE void store_groups(char *first, size_t stride, vi v) {
    (void)stride;
    memcpy(first, &v, sizeof v);
}

INLINE vi zip_group_halves(vi v) {
    return (vi)_mm_unpacklo_epi16((__m128i)v, _mm_srli_si128((__m128i)v, 8));
}

#endif
