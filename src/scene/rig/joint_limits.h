// Keeping a joint's rotation within its limits.
#ifndef CB_SCENE_RIG_JOINT_LIMITS_H
#define CB_SCENE_RIG_JOINT_LIMITS_H

#include "scene/model.h"

bool cb_limits_allow(const cb_joint_limits *limits, cb_quat rotation);

// The rotation itself if it is allowed, and otherwise a near one that is.
cb_quat cb_limits_clamp(const cb_joint_limits *limits, cb_quat rotation);

// The rotation's Euler angles in degrees, for sliders. Of the triples that give this rotation, it
// is the one within the limits, if there is one.
cb_vec3 cb_limits_angles(const cb_joint_limits *limits, cb_quat rotation);

// Turns on from `rotation` until it takes `from` as near to the direction `to` as is allowed.
cb_quat cb_limits_aim(const cb_joint_limits *limits, cb_quat rotation, cb_vec3 from, cb_vec3 to);

#endif
