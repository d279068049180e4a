#include "raster/isa/dispatch.h"

#ifdef __x86_64__
#define CB_ISA_AVX512
#include "raster/isa/kernels.h"

const cb_kernels cb_kernels_avx512 = KERNELS;
#endif
