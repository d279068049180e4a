#include "raster/isa/dispatch.h"

#ifdef __aarch64__
#define CB_ISA_NEON
#include "raster/isa/kernels.h"

const cb_kernels cb_kernels_neon = KERNELS;
#endif
