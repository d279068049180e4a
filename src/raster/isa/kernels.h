// All the kernels, for the instruction set that the including file chose. They are headers of
// static functions so that one source compiles six ways, and stages inline into each other.
#ifndef CB_RASTER_KERNELS_H
#define CB_RASTER_KERNELS_H

#include "raster/03_vertex/deform.h"
#include "raster/09_light/places.h"
#include "raster/frame/geometry.h"
#include "raster/frame/tiles.h"

#define KERNELS                                                                                 \
    {                                                                                           \
        .deform = run_deform, .geometry = run_geometry, .tiles = run_tiles,                     \
        .list_casters = list_casters, .bound_casters = bound_casters, .tile_size = sizeof(tile) \
    }

#endif
