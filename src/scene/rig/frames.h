// The frames of single joints, for code that has no room for a whole model's.
#ifndef CB_SCENE_RIG_FRAMES_H
#define CB_SCENE_RIG_FRAMES_H

#include "scene/model.h"

// From the frame in which the joint turns to the model's: the joints above it and its own offset,
// but not its own rotation. `pose` may be NULL for the rest pose.
cb_mat4 cb_joint_socket(const cb_model *model, const cb_joint_pose *pose, int joint);

#endif
