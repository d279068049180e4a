// Four lanes, on any 64-bit ARM.
#ifndef CB_RASTER_SIMD_NEON_H
#define CB_RASTER_SIMD_NEON_H

#include <arm_neon.h>

#define LANES 4

#include "raster/simd/wide.h"

INLINE vi vi_select(vmask which, vi yes, vi no) {
    return vbslq_s32((uint32x4_t)which, yes, no);
}

// NEON's own minimum and maximum treat NaN and signed zeros differently.
INLINE vf vf_min(vf a, vf b) {
    return (vf)vi_select(a < b, (vi)a, (vi)b);
}

INLINE vf vf_max(vf a, vf b) {
    return (vf)vi_select(a > b, (vi)a, (vi)b);
}

INLINE vi vi_min(vi a, vi b) {
    return vminq_s32(a, b);
}

INLINE vi vi_max(vi a, vi b) {
    return vmaxq_s32(a, b);
}

INLINE vf vf_sqrt(vf v) {
    return vsqrtq_f32(v);
}

INLINE vf vf_floor(vf v) {
    return vrndmq_f32(v);
}

INLINE vi vi_round(vf v) {
    return vcvtnq_s32_f32(v);
}

INLINE vi vi_dot16(vi a, vi b) {
    int16x8_t left = (int16x8_t)a, right = (int16x8_t)b;
    return vpaddq_s32(vmull_s16(vget_low_s16(left), vget_low_s16(right)),
                      vmull_high_s16(left, right));
}

INLINE vi vi_scale16(vi a, vi b) {
    uint16x8_t left = (uint16x8_t)a, right = (uint16x8_t)b;
    return (vi)vuzp2q_u16((uint16x8_t)vmull_u16(vget_low_u16(left), vget_low_u16(right)),
                          (uint16x8_t)vmull_high_u16(left, right));
}

INLINE unsigned mask_bits(vmask mask) {
    return (unsigned)vaddvq_s32(mask & (vi){EACH_LANE(LANE_BIT)});
}

INLINE vi load_groups(const void *a, const void *b, const void *c, const void *d) {
    (void)b, (void)c, (void)d;
    return (vi)vld1q_u8(a);
}

INLINE void store_groups(char *first, size_t stride, vi v) {
    (void)stride;
    memcpy(first, &v, sizeof v);
}

INLINE vi zip_group_halves(vi v) {
    return (vi)vzip1q_s16((int16x8_t)v, vextq_s16((int16x8_t)v, (int16x8_t)v, 4));
}

#endif
