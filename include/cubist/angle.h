// Angles in the API are radians, positive counter-clockwise when the axis points at you.
// Multiples of CB_PI / 2 count as exact right angles: their sines and cosines are 0 and ±1.
#ifndef CUBIST_ANGLE_H
#define CUBIST_ANGLE_H

#include <cubist/export.h>

CB_BEGIN_C

#define CB_PI 3.14159265358979323846

// Both keep right angles exact.
CB_API double cb_radians(double degrees);
CB_API double cb_degrees(double radians);

CB_END_C

#endif
