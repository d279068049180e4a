#include "scene/model.h"

#include "math/product.h"

#include <string.h>

int cb_model_find_joint(const cb_model *model, const char *name) {
    int low = 0, high = model->joint_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (strcmp(model->joints_by_name[middle]->name, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low == model->joint_count || strcmp(model->joints_by_name[low]->name, name) != 0) {
        return CB_NONE;
    }
    return (int)(model->joints_by_name[low] - model->joints);
}

int cb_model_find_morph(const cb_model *model, const char *name, int first) {
    for (int morph = first; morph < model->morph_count; morph++) {
        if (strcmp(model->morphs[morph].name, name) == 0) {
            return morph;
        }
    }
    return CB_NONE;
}

int cb_model_find_node(const cb_model *model, size_t nth) {
    int low = 0, high = nth == 0 ? 0 : model->node_count;
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        if (model->nodes[middle].nodes_before <= nth) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

void cb_model_joint_matrices(const cb_model *model, const cb_joint_pose *pose, cb_mat4 *matrices) {
    for (int i = 0; i < model->joint_count; i++) {
        const cb_joint *joint = &model->joints[i];
        matrices[i] = joint->rest;
        if (joint->parent != CB_NONE) {
            cb_product(&matrices[joint->parent], &matrices[i], &matrices[i]);
        }
        if (pose) {
            cb_mat4 turn = cb_joint_pose_matrix(&pose[i]);
            cb_product(&matrices[i], &turn, &matrices[i]);
        }
    }
}

int cb_model_joint_depth(const cb_model *model, int joint) {
    int depth = 0;
    while ((joint = model->joints[joint].parent) != CB_NONE) {
        depth++;
    }
    return depth;
}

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
