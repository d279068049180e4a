#include "scene/mocap/motion.h"

#include "math/elementary.h"

#include <stdlib.h>

void cb_motion_destroy(cb_motion *motion) {
    for (int j = 0; j < motion->joint_count; j++) {
        free(motion->joints[j].name);
    }
    free(motion->joints);
    free(motion->values);
    cb_budget_close(&motion->memory);
    *motion = (cb_motion){0};
}

static cb_quat turn_about(int axis, double degrees) {
    cb_sin_cos half = cb_sincos_degrees(degrees / 2);
    double v[3] = {0};
    v[axis] = half.sin;
    return (cb_quat){v[0], v[1], v[2], half.cos};
}

cb_rigid cb_motion_local(const cb_motion *motion, int joint, size_t frame) {
    const cb_motion_joint *j = &motion->joints[joint];
    const float *values = &motion->values[frame * motion->column_count + j->first_column];
    double position[3] = {j->offset.x, j->offset.y, j->offset.z};
    cb_quat rotation = cb_quat_identity();
    for (int c = 0; c < j->channel_count; c++) {
        int axis = j->channels[c] % 3;
        if (j->channels[c] <= CB_Z_POSITION) {
            position[axis] = values[c];
        } else if (j->channels[c] <= CB_Z_ROTATION && values[c] != 0) {
            rotation = cb_quat_mul(rotation, turn_about(axis, values[c]));
        }
    }
    return (cb_rigid){{position[0], position[1], position[2]}, rotation};
}

void cb_motion_pose_joint(const cb_motion *motion, size_t frame, int joint, cb_rigid *pose) {
    cb_rigid local = cb_motion_local(motion, joint, frame);
    int parent = motion->joints[joint].parent;
    if (parent != CB_NO_JOINT) {
        cb_rigid above = pose[parent];
        local.position = cb_vec3_add(above.position, cb_quat_apply(above.rotation, local.position));
        local.rotation = cb_quat_mul(above.rotation, local.rotation);
    }
    pose[joint] = local;
}

void cb_motion_pose(const cb_motion *motion, size_t frame, cb_rigid *pose) {
    for (int j = 0; j < motion->joint_count; j++) {
        cb_motion_pose_joint(motion, frame, j, pose);
    }
}
