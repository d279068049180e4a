#include "math/srgb.h"

#include "math/elementary.h"

// The standard's (x + 0.055) / 1.055 and its inverse are rearranged so that 1 maps to exactly 1.

double cb_srgb_to_linear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : cb_pow((1000 * encoded + 55) / 1055, 2.4);
}

double cb_linear_to_srgb(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : (1055 * cb_pow(linear, 1 / 2.4) - 55) / 1000;
}
