// One lane of plain C: the fallback, and the definition of each operation.
#ifndef CB_RASTER_SIMD_SCALAR_H
#define CB_RASTER_SIMD_SCALAR_H

#include <math.h>

#define LANES 1

typedef float vf;
typedef int32_t vi;
typedef bool vmask;

// Four words a lane.
typedef struct vi4 {
    vi at[4];
} vi4;

INLINE vf vf_splat(float x) {
    return x;
}

INLINE vi vi_splat(int32_t x) {
    return x;
}

// If either is NaN, min and max give `b`.
INLINE vf vf_min(vf a, vf b) {
    return a < b ? a : b;
}

INLINE vf vf_max(vf a, vf b) {
    return a > b ? a : b;
}

INLINE vi vi_min(vi a, vi b) {
    return a < b ? a : b;
}

INLINE vi vi_max(vi a, vi b) {
    return a > b ? a : b;
}

INLINE vf vf_sqrt(vf v) {
    return sqrtf(v);
}

INLINE vf vf_floor(vf v) {
    return floorf(v);
}

INLINE vf vf_from_int(vi v) {
    return (float)v;
}

// Processors disagree outside the integers' range, so callers of these two clamp first.
INLINE vi vi_truncate(vf v) {
    return (int32_t)v;
}

INLINE vi vi_round(vf v) {
    return (int32_t)lrintf(v);
}

// Each lane is two signed 16-bit values; this is their dot product.
INLINE vi vi_dot16(vi a, vi b) {
    return (int16_t)a * (int16_t)b + (a >> 16) * (b >> 16);
}

// Each lane is two unsigned 16-bit values. Those of `a` are scaled by those of `b`, over 2^16.
INLINE vi vi_scale16(vi a, vi b) {
    uint32_t x = (uint32_t)a, y = (uint32_t)b;
    return (vi)((x & 0xffff) * (y & 0xffff) >> 16 | ((x >> 16) * (y >> 16) & 0xffff0000));
}

INLINE vmask vf_less(vf a, vf b) {
    return a < b;
}

INLINE vmask vf_at_most(vf a, vf b) {
    return a <= b;
}

INLINE vmask vi_less(vi a, vi b) {
    return a < b;
}

INLINE vmask vi_equal(vi a, vi b) {
    return a == b;
}

INLINE vmask vi_unequal(vi a, vi b) {
    return a != b;
}

INLINE vmask mask_and(vmask a, vmask b) {
    return a && b;
}

INLINE vmask mask_or(vmask a, vmask b) {
    return a || b;
}

// Lane i is bit i.
INLINE unsigned mask_bits(vmask mask) {
    return mask;
}

INLINE vmask mask_of_bits(unsigned bits) {
    return bits & 1;
}

INLINE vi vi_select(vmask which, vi yes, vi no) {
    return which ? yes : no;
}

// Reads four words at `offset` bytes past each lane's pointer.
INLINE vi4 gather4(const void *const *lanes, size_t offset) {
    vi4 words;
    memcpy(&words, (const char *)lanes[0] + offset, sizeof words);
    return words;
}

// Reads four words at `base` + index × `size` bytes for each lane.
INLINE vi4 gather4_indexed(const void *base, const int32_t *indices, size_t size) {
    return gather4(&base, (size_t)indices[0] * size);
}

// Like gather4_indexed on texels of four 16-bit channels. Word c is channel c of the indexed texel
// in its low half, and of the next texel in its high half.
INLINE vi4 gather_texel_pairs(const uint16_t *texels, const int32_t *indices) {
    const uint16_t *left = texels + (size_t)indices[0] * 4;
    vi4 pairs;
    for (int c = 0; c < 4; c++) {
        pairs.at[c] = left[c] | left[c + 4] << 16;
    }
    return pairs;
}

// Writes lane i's four words at `base` + i × `stride` bytes.
INLINE void scatter4(void *base, size_t stride, vi4 words) {
    (void)stride;
    memcpy(base, &words, sizeof words);
}

// LANES floats that lie in groups of four, with `stride` floats from one group to the next.
INLINE vf vf_load_groups(const float *first, size_t stride) {
    (void)stride;
    return *first;
}

#endif
