// Mirroring a pose in the model's plane x = 0, for any rig.
#ifndef CB_SCENE_RIG_MIRROR_H
#define CB_SCENE_RIG_MIRROR_H

#include "scene/model.h"

// The joint on the other side, found by name or else by position; or the joint itself.
int cb_mirror_partner(const cb_model *model, int joint);

// Both hold one entry a joint, and must not overlap.
void cb_mirror_pose(const cb_model *model, const cb_joint_pose *pose, cb_joint_pose *mirrored);

#endif
