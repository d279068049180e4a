#include "scene/mocap/target.h"

#include "base/fail.h"

#include <cubist/decompose.h>

#include <math.h>
#include <stdlib.h>

static cb_vec3 part_position(const cb_target *target, int part) {
    return cb_mat4_column(target->matrices[target->joint_of_part[part]], 3);
}

static cb_vec3 bone_of(const cb_target *target, int part) {
    return cb_vec3_sub(part_position(target, part + 1), part_position(target, part));
}

static void read_joints(cb_target *target) {
    for (int j = 0; j < target->model->joint_count; j++) {
        target->joints[j] = (cb_target_joint){
            .part = CB_NONE,
            .rest = cb_mat4_to_quat(cb_mat4_polar(target->matrices[j]).rotation),
            .to_hang = cb_quat_identity(),
        };
    }
    for (int part = 0; part < CB_BODY_PARTS; part++) {
        if (target->joint_of_part[part] == CB_NONE) {
            continue;
        }
        cb_target_joint *joint = &target->joints[target->joint_of_part[part]];
        joint->part = part;
        joint->is_of_an_arm = part < CB_LEGS * CB_JOINTS_A_LIMB;
        bool is_end = part % CB_JOINTS_A_LIMB == CB_END;
        if (part < CB_BODY_TORSO && (!is_end || joint->is_of_an_arm)) {
            // A hand rests in line with its forearm; a foot rests flat.
            joint->to_hang = cb_quat_between(bone_of(target, part - is_end), (cb_vec3){0, -1, 0});
        }
    }
}

static void include_node(cb_target *target, const cb_node *node) {
    cb_mat4 to_joint = cb_mat4_identity();
    for (const cb_node *n = node; n->joint == CB_NONE; n = &target->model->nodes[n->parent]) {
        to_joint = cb_mat4_mul(n->transform, to_joint);
    }
    cb_bounds *moved = &target->joints[node->part].bounds, own = cb_mesh_bounds(node->mesh);
    for (int i = 0; i < 8; i++) {
        *moved = cb_bounds_with(*moved, cb_mat4_apply_point(to_joint, cb_bounds_corner(own, i)));
    }
}

static void measure(cb_target *target) {
    const cb_model *model = target->model;
    for (int n = 0; n < model->node_count; n++) {
        if (model->nodes[n].mesh && model->nodes[n].part != CB_NONE) {
            include_node(target, &model->nodes[n]);
        }
    }
    int hip = CB_LEGS * CB_JOINTS_A_LIMB;
    target->leg_length =
        cb_vec3_length(bone_of(target, hip)) + cb_vec3_length(bone_of(target, hip + 1));
    target->hips = cb_target_hips(target);
    target->sole = cb_target_lowest(target, INFINITY);
}

bool cb_target_create(cb_target *target, const cb_model *model, cb_error *error) {
    *target = (cb_target){.model = model};
    for (int part = 0; part < CB_BODY_PARTS; part++) {
        target->joint_of_part[part] = cb_model_find_joint(model, cb_body_part_names[part]);
        if (part < CB_BODY_TORSO && target->joint_of_part[part] == CB_NONE) {
            return cb_fail(error, CB_ERROR_INVALID,
                           "the model has no joint \"%s\"; motion capture plays on \"skeleton\", "
                           "and on models whose limbs have the cube-person's joint names",
                           cb_body_part_names[part]);
        }
    }
    size_t count = (size_t)model->joint_count;
    target->joints = calloc(count, sizeof *target->joints);
    target->turns = calloc(count, sizeof *target->turns);
    target->matrices = calloc(count, sizeof *target->matrices);
    target->pose = calloc(count, sizeof *target->pose);
    if (!target->joints || !target->turns || !target->matrices || !target->pose) {
        return cb_fail_memory(error);
    }
    cb_model_joint_matrices(model, NULL, target->matrices);
    read_joints(target);
    measure(target);
    return true;
}

void cb_target_destroy(cb_target *target) {
    free(target->joints);
    free(target->turns);
    free(target->matrices);
    free(target->pose);
    *target = (cb_target){0};
}

// A joint that is to be turned by T in the model's space, under a parent turned by P, needs P⁻¹·T
// more. Within its own rest axes G, that is G⁻¹·P⁻¹·T·G.
void cb_target_pose(cb_target *target, const cb_quat rotations[CB_BODY_PARTS]) {
    for (int j = 0; j < target->model->joint_count; j++) {
        const cb_target_joint *joint = &target->joints[j];
        int parent = target->model->joints[j].parent;
        cb_quat above = parent == CB_NONE ? cb_quat_identity() : target->turns[parent];
        target->turns[j] = above;
        target->pose[j] = CB_JOINT_AT_REST;
        if (joint->part != CB_NONE) {
            target->turns[j] = cb_quat_mul(rotations[joint->part], joint->to_hang);
            cb_quat more = cb_quat_mul(cb_quat_conjugate(above), target->turns[j]);
            target->pose[j].rotation = cb_quat_normalize(
                cb_quat_mul(cb_quat_conjugate(joint->rest), cb_quat_mul(more, joint->rest)));
        }
    }
    cb_model_joint_matrices(target->model, target->pose, target->matrices);
}

cb_vec3 cb_target_hips(const cb_target *target) {
    return cb_vec3_lerp(part_position(target, CB_LEGS * CB_JOINTS_A_LIMB),
                        part_position(target, (CB_LEGS + 1) * CB_JOINTS_A_LIMB), 0.5);
}

double cb_target_lowest(const cb_target *target, double arm_lift) {
    double lowest = INFINITY;
    for (int j = 0; j < target->model->joint_count; j++) {
        const double *y = target->matrices[j].m[1];
        cb_bounds b = target->joints[j].bounds;
        double level = y[0] * (y[0] < 0 ? b.max.x : b.min.x) +
                       y[1] * (y[1] < 0 ? b.max.y : b.min.y) +
                       y[2] * (y[2] < 0 ? b.max.z : b.min.z) + y[3];
        level += target->joints[j].is_of_an_arm ? arm_lift : 0;
        lowest = level < lowest ? level : lowest;
    }
    return lowest;
}
