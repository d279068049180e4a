// Mirroring a pose, for any rig: between the limbs of a body that has four, and otherwise in the
// model's plane x = 0.
#ifndef CB_SCENE_RIG_MIRROR_H
#define CB_SCENE_RIG_MIRROR_H

#include "scene/model.h"

// For each joint, the one on the other side, found by name or else by position; or the joint
// itself. False means no memory.
bool cb_mirror_partners(const cb_model *model, int *partners);

// Both hold one entry a joint, and must not overlap. False means no memory.
bool cb_mirror_pose(const cb_model *model, const cb_joint_pose *pose, cb_joint_pose *mirrored);

#endif
