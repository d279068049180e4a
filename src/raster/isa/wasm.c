#include "raster/isa/dispatch.h"

#ifdef __wasm_simd128__
#define CB_ISA_WASM
#include "raster/isa/kernels.h"

const cb_kernels cb_kernels_wasm = KERNELS;
#endif
