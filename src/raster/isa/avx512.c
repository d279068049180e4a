#include "raster/isa/dispatch.h"

#if defined(__x86_64__) && !defined(CB_NO_AVX512)
#define CB_ISA_AVX512
#include "raster/isa/kernels.h"

const cb_kernels cb_kernels_avx512 = KERNELS;
#endif
