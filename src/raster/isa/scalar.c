#include "raster/dispatch.h"

#include "raster/kernels/kernels.h"

const cb_kernels cb_kernels_scalar = KERNELS;
