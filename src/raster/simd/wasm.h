// Four lanes, in WebAssembly.
#ifndef CB_RASTER_SIMD_WASM_H
#define CB_RASTER_SIMD_WASM_H

#include <wasm_simd128.h>

#define LANES 4

#include "raster/simd/wide.h"

// The pseudo-minimum of x and y is y < x ? y : x. The true one treats NaN and zeros differently.
INLINE vf vf_min(vf a, vf b) {
    return (vf)wasm_f32x4_pmin((v128_t)b, (v128_t)a);
}

INLINE vf vf_max(vf a, vf b) {
    return (vf)wasm_f32x4_pmax((v128_t)b, (v128_t)a);
}

INLINE vi vi_min(vi a, vi b) {
    return wasm_i32x4_min(a, b);
}

INLINE vi vi_max(vi a, vi b) {
    return wasm_i32x4_max(a, b);
}

INLINE vf vf_sqrt(vf v) {
    return (vf)wasm_f32x4_sqrt((v128_t)v);
}

INLINE vf vf_floor(vf v) {
    return (vf)wasm_f32x4_floor((v128_t)v);
}

INLINE vi vi_round(vf v) {
    return wasm_i32x4_trunc_sat_f32x4(wasm_f32x4_nearest((v128_t)v));
}

INLINE vi vi_dot16(vi a, vi b) {
    return wasm_i32x4_dot_i16x8(a, b);
}

INLINE vi vi_scale16(vi a, vi b) {
    return wasm_i16x8_shuffle(wasm_u32x4_extmul_low_u16x8(a, b), wasm_u32x4_extmul_high_u16x8(a, b),
                              1, 3, 5, 7, 9, 11, 13, 15);
}

INLINE unsigned mask_bits(vmask mask) {
    return wasm_i32x4_bitmask(mask);
}

INLINE vi vi_select(vmask which, vi yes, vi no) {
    return wasm_v128_bitselect(yes, no, which);
}

INLINE vi load_groups(const void *a, const void *b, const void *c, const void *d) {
    (void)b, (void)c, (void)d;
    return wasm_v128_load(a);
}

INLINE void store_groups(char *first, size_t stride, vi v) {
    (void)stride;
    wasm_v128_store(first, v);
}

INLINE vi zip_group_halves(vi v) {
    return wasm_i16x8_shuffle(v, v, 0, 4, 1, 5, 2, 6, 3, 7);
}

#endif
