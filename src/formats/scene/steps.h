// Transform steps: {"euler": [0, 90, 0], "pivot": [1, 0, 0]} and the like.
#ifndef CB_FORMATS_SCENE_STEPS_H
#define CB_FORMATS_SCENE_STEPS_H

#include "io/field.h"
#include "scene/pose.h"

// A list of steps, multiplied together. An absent list is the identity.
bool cb_read_transform(cb_field list, cb_mat4 *transform);

// One rotation step, which may have an "offset" and a "scale".
bool cb_read_joint_pose(const cb_field *field, cb_joint_pose *pose);

#endif
