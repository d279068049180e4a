// Sixteen lanes, with AVX-512 F, BW, DQ and VL.
#ifndef CB_RASTER_SIMD_AVX512_H
#define CB_RASTER_SIMD_AVX512_H

#include <immintrin.h>

#define LANES 16
#define HAS_MASK_REGISTERS
#define HAS_LOOKUP16
#define HAS_COMPRESS
#define HAS_PICK

#include "raster/simd/wide.h"

typedef __mmask16 vmask;

INLINE vf vf_min(vf a, vf b) {
    return _mm512_min_ps(a, b);
}

INLINE vf vf_max(vf a, vf b) {
    return _mm512_max_ps(a, b);
}

INLINE vf vf_sqrt(vf v) {
    return _mm512_sqrt_ps(v);
}

INLINE vi vi_round(vf v) {
    return (vi)_mm512_cvtps_epi32(v);
}

INLINE vi vi_dot16(vi a, vi b) {
    return (vi)_mm512_madd_epi16((__m512i)a, (__m512i)b);
}

INLINE vi vi_scale16(vi a, vi b) {
    return (vi)_mm512_mulhi_epu16((__m512i)a, (__m512i)b);
}

INLINE vi vi_min(vi a, vi b) {
    return (vi)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

INLINE vi vi_max(vi a, vi b) {
    return (vi)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

INLINE vf vf_floor(vf v) {
    return _mm512_floor_ps(v);
}

INLINE vmask vf_less(vf a, vf b) {
    return _mm512_cmplt_ps_mask(a, b);
}

INLINE vmask vf_at_most(vf a, vf b) {
    return _mm512_cmple_ps_mask(a, b);
}

INLINE vmask vi_less(vi a, vi b) {
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE vmask vi_equal(vi a, vi b) {
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE vmask vi_unequal(vi a, vi b) {
    return _mm512_cmpneq_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE vmask mask_and(vmask a, vmask b) {
    return a & b;
}

INLINE vmask mask_or(vmask a, vmask b) {
    return a | b;
}

INLINE unsigned mask_bits(vmask mask) {
    return mask;
}

INLINE vmask mask_of_bits(unsigned bits) {
    return (vmask)bits;
}

INLINE vi vi_select(vmask which, vi yes, vi no) {
    return (vi)_mm512_mask_mov_epi32((__m512i)no, which, (__m512i)yes);
}

INLINE vi vi_lookup16(const void *table, vi index) {
    return (vi)_mm512_permutexvar_epi32((__m512i)index, _mm512_loadu_si512(table));
}

INLINE size_t vi_compress(int32_t *to, vmask which, vi v) {
    _mm512_storeu_si512(to, _mm512_maskz_compress_epi32(which, (__m512i)v));
    return (size_t)__builtin_popcount(which);
}

INLINE vi vi_first_where(vmask which, const int32_t lanes[LANES]) {
    return (vi)_mm512_broadcastd_epi32(
        _mm512_castsi512_si128(_mm512_maskz_compress_epi32(which, _mm512_loadu_si512(lanes))));
}

INLINE void vf_store_where(float *to, vmask which, vf v) {
    _mm512_mask_storeu_ps(to, which, v);
}

// Each 16-bit half of `indices` picks one of the 64 halves of `low` and `high`.
INLINE vi vi_pick_halves(vi low, vi high, vi indices) {
    return (vi)_mm512_permutex2var_epi16((__m512i)low, (__m512i)indices, (__m512i)high);
}

// The same for the low halves alone, leaving the high ones zero.
INLINE vi vi_pick_low_halves(vi low, vi high, vi indices) {
    return (vi)_mm512_maskz_permutex2var_epi16(0x55555555, (__m512i)low, (__m512i)indices,
                                               (__m512i)high);
}

// Every half of every lane, read as unsigned.
INLINE bool halves_are_below(vi v, int16_t limit) {
    return _mm512_cmpge_epu16_mask((__m512i)v, _mm512_set1_epi16(limit)) == 0;
}

INLINE vi load_two_halves(const void *low, const void *high) {
    __m512i v = _mm512_castsi256_si512(_mm256_loadu_si256(low));
    return (vi)_mm512_inserti64x4(v, _mm256_loadu_si256(high), 1);
}

// Transposes the 4×4 matrix of groups that the four vectors form.
INLINE vi4 transpose_groups(vi a, vi b, vi c, vi d) {
    vi ab_even = SHUFFLE(a, b, EVEN_FOURS), ab_odd = SHUFFLE(a, b, ODD_FOURS);
    vi cd_even = SHUFFLE(c, d, EVEN_FOURS), cd_odd = SHUFFLE(c, d, ODD_FOURS);
    return (vi4){{SHUFFLE(ab_even, cd_even, EVEN_FOURS), SHUFFLE(ab_odd, cd_odd, EVEN_FOURS),
                  SHUFFLE(ab_even, cd_even, ODD_FOURS), SHUFFLE(ab_odd, cd_odd, ODD_FOURS)}};
}

// A lane's 64 bytes are a whole vector here, so these take a quarter of the loads and stores.
INLINE void gather16(vi4 rows[4], const void *const *lanes, size_t offset) {
    vi4 by_group[4];
    UNROLLED for (int k = 0; k < 4; k++) {
        vi line[4];
        UNROLLED for (int group = 0; group < 4; group++) {
            line[group] = (vi)_mm512_loadu_si512((const char *)lanes[group * 4 + k] + offset);
        }
        by_group[k] = transpose_groups(line[0], line[1], line[2], line[3]);
    }
    UNROLLED for (int i = 0; i < 4; i++) {
        rows[i] =
            transpose(by_group[0].at[i], by_group[1].at[i], by_group[2].at[i], by_group[3].at[i]);
    }
}

INLINE void scatter16(void *base, size_t stride, const vi4 rows[4]) {
    vi4 by_lane[4];
    UNROLLED for (int i = 0; i < 4; i++) {
        by_lane[i] = transpose(rows[i].at[0], rows[i].at[1], rows[i].at[2], rows[i].at[3]);
    }
    UNROLLED for (size_t k = 0; k < 4; k++) {
        vi4 lines = transpose_groups(by_lane[0].at[k], by_lane[1].at[k], by_lane[2].at[k],
                                     by_lane[3].at[k]);
        UNROLLED for (size_t group = 0; group < 4; group++) {
            _mm512_storeu_si512((char *)base + (group * 4 + k) * stride, (__m512i)lines.at[group]);
        }
    }
}

INLINE vi load_groups(const void *a, const void *b, const void *c, const void *d) {
    __m512i v = _mm512_castsi128_si512(_mm_loadu_si128(a));
    v = _mm512_mask_broadcast_i32x4(v, 0x00f0, _mm_loadu_si128(b));
    v = _mm512_mask_broadcast_i32x4(v, 0x0f00, _mm_loadu_si128(c));
    return (vi)_mm512_mask_broadcast_i32x4(v, 0xf000, _mm_loadu_si128(d));
}

INLINE void store_groups(char *first, size_t stride, vi v) {
    _mm_storeu_si128((void *)first, _mm512_castsi512_si128((__m512i)v));
    _mm_storeu_si128((void *)(first + stride), _mm512_extracti32x4_epi32((__m512i)v, 1));
    _mm_storeu_si128((void *)(first + 2 * stride), _mm512_extracti32x4_epi32((__m512i)v, 2));
    _mm_storeu_si128((void *)(first + 3 * stride), _mm512_extracti32x4_epi32((__m512i)v, 3));
}

INLINE vi zip_group_halves(vi v) {
    __m128i order = _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
    return (vi)_mm512_shuffle_epi8((__m512i)v, _mm512_broadcast_i32x4(order));
}

#endif
