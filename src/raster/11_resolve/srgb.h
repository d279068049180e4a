// The sRGB curve as polynomials, which are the same on every machine.
#ifndef CB_RASTER_SRGB_H
#define CB_RASTER_SRGB_H

#include "raster/simd/simd.h"

// Linear light to the nearest 8-bit level: 255·(1.055·x^(1/2.4) - 0.055), or a line near black.
// A float is m·2^e, so its power is that of m, a minimax polynomial good to 0.004 of a level, times
// that of 2^e, from a table which includes the 255·1.055. Adding a half makes truncation round.
INLINE vi encode_srgb(vf light) {
    static const float of_mantissa[] = {0.410369487f, 0.831304686f, -0.320840831f, 0.0901999239f,
                                        -0.0110241984f};
    static const float of_exponent[16] = {
        3.53472122f, 4.71828676f, 6.29815721f, 8.40703125f, 11.2220404f, 14.9796267f,
        19.9954028f, 26.6906605f, 35.6277574f, 47.5573505f, 63.4814467f, 84.7375651f,
        113.111079f, 150.985176f, 201.541031f, 269.025f}; // 2^-15 to 1
    vf x = vf_saturate(light);
    vf mantissa = vf_of_bits((vf_bits(x) & 0x7fffff) | 0x3f800000);
    vf octave = vf_of_bits(vi_lookup16(of_exponent, vf_bits(x) >> 23));
    vf bright = vf_polynomial(mantissa, of_mantissa, 4) * octave + (0.5f - 255 * 0.055f);
    vf dark = x * (12.92f * 255) + 0.5f;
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
