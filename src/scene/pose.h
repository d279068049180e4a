// The pose of one joint. A whole pose is an array of these, indexed like the model's joints.
#ifndef CB_SCENE_POSE_H
#define CB_SCENE_POSE_H

#include <cubist/rotation.h>

// T(offset)·R(rotation), right-multiplied after the joint node's own transform.
typedef struct cb_joint_pose {
    cb_quat rotation;
    cb_vec3 offset;
} cb_joint_pose;

#define CB_JOINT_AT_REST ((cb_joint_pose){.rotation = {0, 0, 0, 1}})

cb_mat4 cb_joint_pose_matrix(const cb_joint_pose *pose);

#endif
