// Channels: one value that changes with time, given by keys and the curve between them.
#ifndef CB_SCENE_CHANNEL_H
#define CB_SCENE_CHANNEL_H

#include "scene/ease.h"

#include <cubist/rotation.h>

#include <stddef.h>

// The first three are the parts of a cb_joint_pose.
typedef enum cb_channel_kind {
    CB_TRANSLATION,
    CB_ROTATION,
    CB_SCALE,
    CB_WEIGHT, // of a morph target
} cb_channel_kind;

typedef enum cb_curve {
    CB_CURVE_LINEAR, // for rotations, slerp along the short arc
    CB_CURVE_STEP,
    CB_CURVE_EASED, // linear, paced by each key's own ease
    CB_CURVE_CUBIC, // Hermite, a number at a time; a rotation is then normalized
} cb_curve;

// The same array, by the channel's kind.
typedef union cb_channel_values {
    double *numbers;
    cb_vec3 *vectors;
    cb_quat *rotations;
} cb_channel_values;

// The first and last keys hold before and after. Two keys at one time make a jump.
typedef struct cb_channel {
    cb_channel_kind kind;
    cb_curve curve;
    size_t count;        // at least 1
    const double *times; // never falling; or NULL for rows, with key k at k × the clip's `row_time`
    cb_channel_values values;
    cb_channel_values arriving, leaving; // of a cubic curve: each key's slopes, in units a second
    cb_ease *eases;                      // of an eased one: the way from each key to the next
} cb_channel;

// The numbers in one value.
size_t cb_channel_width(cb_channel_kind kind);

// Each is for channels of its own kinds.
double cb_channel_number(const cb_channel *channel, double row_time, double time);
cb_vec3 cb_channel_vector(const cb_channel *channel, double row_time, double time);
cb_quat cb_channel_rotation(const cb_channel *channel, double row_time, double time);

#endif
