// Poses as a scene file spells them. A result is a new reference, and NULL means no memory.
#ifndef CB_POSER_EDIT_POSE_JSON_H
#define CB_POSER_EDIT_POSE_JSON_H

#include "scene/figure.h"

#include <jansson.h>

// The pose, with its rotation as these Euler angles.
json_t *cb_joint_json(cb_vec3 degrees, cb_joint_pose pose);
json_t *cb_step_json(const cb_joint *joint,
                     cb_joint_pose pose); // as the angles that suit its limits

bool cb_is_at_rest(cb_joint_pose pose); // as nearly as a file would tell

// Leaves out the joints that are at rest or, given `which`, those that it does not mark.
json_t *cb_pose_json(const cb_model *model, const cb_joint_pose *pose, const bool *which);

// The figure's whole pose at a time of the scene. `figure` may be NULL, as if for want of memory.
json_t *cb_pose_json_at(const cb_figure *figure, double time, bool mirrored);

#endif
