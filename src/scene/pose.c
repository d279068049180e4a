#include "scene/pose.h"

cb_mat4 cb_joint_pose_matrix(const cb_joint_pose *pose) {
    cb_mat4 m = cb_mat4_from_quat(pose->rotation);
    for (int row = 0; cb_joint_pose_scales(pose) && row < 3; row++) {
        m.m[row][0] *= pose->scale.x;
        m.m[row][1] *= pose->scale.y;
        m.m[row][2] *= pose->scale.z;
    }
    m.m[0][3] = pose->offset.x;
    m.m[1][3] = pose->offset.y;
    m.m[2][3] = pose->offset.z;
    return m;
}
