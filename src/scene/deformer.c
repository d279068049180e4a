#include "scene/deformer.h"

#include "base/array.h"
#include "math/product.h"

static cb_mat4 *find_room(cb_deformer *deformer, size_t size) {
    cb_scratch *heap = deformer->heap;
    if (size <= deformer->lent_size && !heap->bytes) {
        return deformer->lent;
    }
    if (size > heap->capacity) {
        deformer->joints = NULL; // they may be about to move
    }
    heap->failed |= !CB_RESERVE(heap->bytes, heap->capacity, size);
    return heap->failed ? NULL : (cb_mat4 *)heap->bytes;
}

void cb_pose_joints(const cb_posed_model *posed, const cb_mat4 *placement, cb_mat4 *matrices) {
    for (int i = 0; i < posed->model->joint_count; i++) {
        const cb_joint *joint = &posed->model->joints[i];
        cb_joint_pose pose = posed->figure
                                 ? cb_figure_joint_pose(posed->figure, i, posed->clip_time)
                                 : CB_JOINT_AT_REST;
        cb_mat4 turn = cb_joint_pose_matrix(&pose);
        const cb_mat4 *above = joint->parent == CB_NONE ? placement : &matrices[joint->parent];
        cb_product(above, &joint->rest, &matrices[i]);
        cb_product(&matrices[i], &turn, &matrices[i]);
    }
}

static double determinant_of(const cb_mat4 *matrix) {
    const double(*m)[4] = matrix->m;
    return m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1]) -
           m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0]) +
           m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
}

// A bone is joint × inverse bind. Returns whether those that mirror hold most of the weight.
static bool pose_bones(cb_bone_pose *out, const cb_mat4 *joints, const cb_node *node) {
    const cb_mesh_bone *bones = cb_mesh_bones(node->mesh);
    double balance = 0;
    for (size_t i = 0, count = cb_mesh_bone_count(node->mesh); i < count; i++) {
        const cb_bound_joint *bound = cb_node_bone(node, i);
        cb_mat4 exact;
        cb_product(&joints[bound->joint], &bound->inverse_bind, &exact);
        double determinant = determinant_of(&exact);
        balance += determinant < 0 ? -bones[i].share : determinant > 0 ? bones[i].share : 0;
        out[i] = (cb_bone_pose){0};
        for (int k = 0; k < 12; k++) {
            out[i].rows[k / 4][k % 4] = (float)exact.m[k / 4][k % 4];
        }
    }
    return balance < 0;
}

static void reverse_x(cb_bone_pose *bones, size_t count) {
    for (size_t i = 0; i < count; i++) {
        for (int k = 0; k < 4; k++) {
            bones[i].rows[0][k] = -bones[i].rows[0][k];
        }
    }
}

static double morph_weight(const cb_posed_model *posed, size_t morph) {
    if (morph >= (size_t)posed->model->morph_count) {
        return 0;
    }
    return posed->figure ? cb_figure_morph_weight(posed->figure, (int)morph, posed->clip_time)
                         : posed->model->morphs[morph].weight;
}

// Returns whether any weight is other than zero.
static bool weigh_targets(float *weights, const cb_posed_model *posed, const cb_node *node) {
    bool any = false;
    for (size_t i = 0, count = cb_mesh_target_count(node->mesh); i < count; i++) {
        weights[i] = (float)morph_weight(posed, (size_t)node->first_morph + i);
        any |= weights[i] != 0;
    }
    return any;
}

// The room holds the joints, then the bones, then the weights.
bool cb_deformer_run(cb_deformer *deformer, const cb_posed_model *posed, const cb_node *node) {
    size_t joints = (size_t)posed->model->joint_count;
    size_t bones = node->binding ? cb_mesh_bone_count(node->mesh) : 0;
    cb_mat4 *room = find_room(deformer, joints * sizeof(cb_mat4) + bones * sizeof(cb_bone_pose) +
                                            cb_mesh_target_count(node->mesh) * sizeof(float));
    if (!room) {
        return false;
    }
    if (deformer->joints != room || deformer->joints_place != posed->first_place) {
        deformer->joints = NULL;
    }
    if (bones > 0 && !deformer->joints) {
        cb_mat4 identity = cb_mat4_identity();
        cb_pose_joints(posed, &identity, room);
        deformer->joints = room;
        deformer->joints_place = posed->first_place;
    }
    cb_bone_pose *poses = (cb_bone_pose *)(room + joints);
    deformer->mirrored = bones > 0 && pose_bones(poses, room, node);
    if (deformer->mirrored) {
        reverse_x(poses, bones);
    }
    float *weights = (float *)(poses + bones);
    deformer->result =
        (cb_deformation){.weights = weigh_targets(weights, posed, node) ? weights : NULL,
                         .bones = bones > 0 ? poses : NULL};
    return true;
}
