// From 8-bit sRGB to linear light. The way back is in 11_resolve/srgb.h.
#ifndef CB_RASTER_COLOR_H
#define CB_RASTER_COLOR_H

extern const float cb_linear_of_byte[256];

#endif
