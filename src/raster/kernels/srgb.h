// The sRGB curve as polynomials, which need no table and are the same on every machine.
#ifndef CB_RASTER_KERNELS_SRGB_H
#define CB_RASTER_KERNELS_SRGB_H

#include "raster/simd/simd.h"

// Linear light to the nearest 8-bit level. With t the fourth root, x^(1/2.4) is t^(5/3), which is
// gentle enough for a minimax polynomial to follow within 0.002 of a level. The half that turns
// truncation into rounding is in the constant term.
INLINE vi encode_srgb(vf linear) {
    static const float curve[] = {-15.1417541f, 41.3166885f, 320.128156f,
                                  -147.258142f, 73.8309481f, -17.377571f};
    vf x = vf_saturate(linear);
    vf bright = vf_polynomial(vf_sqrt(vf_sqrt(x)), curve, 5), dark = x * (12.92f * 255) + 0.5f;
    return vi_truncate(vf_select(vf_at_most(x, vf_splat(0.0031308f)), dark, bright));
}

// The way back, from 0..1 and within 0.00003, for views that show a number as a level.
INLINE vf decode_srgb(vf encoded) {
    static const float curve[] = {0.00101054361f, 0.030154523f, 0.538856211f,
                                  0.611396203f,   -0.24117974f, 0.05978325f};
    vf x = vf_saturate(encoded);
    return vf_select(vf_at_most(x, vf_splat(0.04045f)), x / 12.92f, vf_polynomial(x, curve, 5));
}

#endif
