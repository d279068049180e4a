#include "raster/isa/dispatch.h"

#ifdef __x86_64__
#define CB_ISA_SSE2
#include "raster/isa/kernels.h"

const cb_kernels cb_kernels_sse2 = KERNELS;
#endif
