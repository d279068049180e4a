#include "raster/isa/dispatch.h"

#include "raster/isa/kernels.h"

const cb_kernels cb_kernels_scalar = KERNELS;
