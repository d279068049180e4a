// Poses, and clips that are lists of them.
#ifndef CB_FORMATS_SCENE_POSES_H
#define CB_FORMATS_SCENE_POSES_H

#include "io/field.h"
#include "scene/figure.h"

// `pose` and `posed` hold one entry a joint, and start at rest.
bool cb_read_pose(const cb_field *field, const cb_model *model, cb_joint_pose *pose, bool *posed);

// The caller owns the clip.
cb_clip *cb_read_keyframes(const cb_field *field, const cb_model *model);

#endif
