// The pose of one joint. A whole pose is an array of these, indexed like the model's joints.
#ifndef CB_SCENE_POSE_H
#define CB_SCENE_POSE_H

#include <cubist/rotation.h>

// T(offset)·R(rotation)·S(scale), right-multiplied after the joint node's own transform.
typedef struct cb_joint_pose {
    cb_quat rotation;
    cb_vec3 offset, scale;
} cb_joint_pose;

#define CB_JOINT_AT_REST ((cb_joint_pose){.rotation = {0, 0, 0, 1}, .scale = {1, 1, 1}})

static inline cb_joint_pose cb_joint_pose_rigid(cb_quat rotation, cb_vec3 offset) {
    return (cb_joint_pose){rotation, offset, {1, 1, 1}};
}

static inline bool cb_joint_pose_scales(const cb_joint_pose *pose) {
    return pose->scale.x != 1 || pose->scale.y != 1 || pose->scale.z != 1;
}

cb_mat4 cb_joint_pose_matrix(const cb_joint_pose *pose);

#endif
