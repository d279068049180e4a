#include "scene/rig/frames.h"

cb_mat4 cb_joint_socket(const cb_model *model, const cb_joint_pose *pose, int joint) {
    cb_mat4 socket = model->joints[joint].rest;
    if (pose) {
        socket = cb_mat4_mul(socket, cb_mat4_translate(pose[joint].offset));
    }
    for (int above = model->joints[joint].parent; above != CB_NONE;
         above = model->joints[above].parent) {
        if (pose) {
            socket = cb_mat4_mul(cb_joint_pose_matrix(&pose[above]), socket);
        }
        socket = cb_mat4_mul(model->joints[above].rest, socket);
    }
    return socket;
}
