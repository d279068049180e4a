#include "raster/isa/dispatch.h"

#include "base/array.h"
#include "raster/raster.h"

#ifdef __x86_64__
static bool has_avx2(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2");
}

#ifndef CB_NO_AVX512
static bool has_avx512(void) {
    return has_avx2() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
}
#endif
#endif

const cb_kernels *cb_kernels_for(cb_simd simd) {
    switch (simd) {
    case CB_SIMD_SCALAR:
        return &cb_kernels_scalar;
#if defined(__x86_64__)
    case CB_SIMD_SSE2:
        return &cb_kernels_sse2;
    case CB_SIMD_AVX2:
        return has_avx2() ? &cb_kernels_avx2 : NULL;
#ifndef CB_NO_AVX512
    case CB_SIMD_AVX512:
        return has_avx512() ? &cb_kernels_avx512 : NULL;
#endif
#elif defined(__aarch64__)
    case CB_SIMD_NEON:
        return &cb_kernels_neon;
#elif defined(__wasm_simd128__)
    case CB_SIMD_WASM:
        return &cb_kernels_wasm;
#endif
    default:
        return NULL;
    }
}

cb_simd cb_simd_widest(void) {
    static const cb_simd preferred[] = {CB_SIMD_AVX512, CB_SIMD_AVX2, CB_SIMD_SSE2, CB_SIMD_NEON,
                                        CB_SIMD_WASM};
    for (size_t i = 0; i < CB_COUNT(preferred); i++) {
        if (cb_kernels_for(preferred[i])) {
            return preferred[i];
        }
    }
    return CB_SIMD_SCALAR;
}

bool cb_simd_available(cb_simd simd) {
    return simd == CB_SIMD_AUTO || cb_kernels_for(simd);
}

const char *cb_simd_name(cb_simd simd) {
    static const char *const names[] = {"auto", "scalar", "sse2", "avx2", "avx512", "neon", "wasm"};
    return (size_t)simd < CB_COUNT(names) ? names[simd] : NULL;
}
