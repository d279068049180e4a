// Elementary functions with the same bits on every machine. Those of libm vary with its version
// and the processor; these use only + - × ÷, sqrt and other exactly specified operations.
#ifndef CB_MATH_ELEMENTARY_H
#define CB_MATH_ELEMENTARY_H

#include <cubist/angle.h>

typedef struct cb_sin_cos {
    double sin, cos;
} cb_sin_cos;

// Within one unit in the last place up to a million radians; past that, within the spacing of the
// angle itself. Multiples of CB_PI / 2 give exactly 0 and ±1.
cb_sin_cos cb_sincos(double radians);
cb_sin_cos cb_sincos_degrees(double degrees);
double cb_sin(double radians);
double cb_cos(double radians);
double cb_tan(double radians);

// cb_atan2(0, 0) is 0. The other two clamp to -1..1, which rounding makes dot products overstep.
double cb_atan2(double y, double x);
double cb_asin(double x);
double cb_acos(double x);

// Exact for powers of two.
double cb_log2(double x);
double cb_exp2(double x);

// NaN for a negative base.
double cb_pow(double base, double exponent);

#endif
