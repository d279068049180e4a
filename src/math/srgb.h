// The sRGB transfer function (IEC 61966-2-1), on 0..1, with the same bits on every machine.
#ifndef CB_MATH_SRGB_H
#define CB_MATH_SRGB_H

double cb_srgb_to_linear(double encoded);
double cb_linear_to_srgb(double linear);

#endif
