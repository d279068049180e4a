// Retargeting: find the body and how it stands, measure its joints' axes, and then bake each row
// into a pose of the model.
#include "scene/mocap/mocap.h"

#include "base/fail.h"
#include "scene/mocap/contact.h"
#include "scene/mocap/joint_map.h"
#include "scene/mocap/rows.h"
#include "scene/mocap/target.h"

#include <math.h>
#include <stdlib.h>

typedef struct actor {
    cb_study study;
    cb_body body;
    cb_stance stance;
    cb_part_mounts mounts;
    cb_contacts contacts;
    cb_rigid *pose; // of the row in hand
} actor;

static bool prepare_actor(actor *a, const cb_motion *motion, cb_joint_map map, cb_error *error) {
    if (!cb_study_create(&a->study, motion, error) ||
        !cb_body_find_with_map(&a->study, map, &a->body, error)) {
        return false;
    }
    a->stance = cb_stance_find(&a->study, &a->body);
    a->mounts = cb_part_mounts_find(&a->study, &a->body, &a->stance);
    a->contacts = cb_contacts_find(&a->study, &a->body, &a->stance);
    a->pose = calloc((size_t)motion->joint_count, sizeof *a->pose);
    return a->pose || cb_fail_memory(error);
}

static void copy_rotations(const actor *a, cb_target *target) {
    cb_quat rotations[CB_BODY_PARTS];
    cb_part_rotations(&a->body, &a->mounts, a->pose, rotations);
    for (int part = 0; part < CB_BODY_PARTS; part++) {
        rotations[part] = cb_quat_mul(a->stance.rotation, rotations[part]);
    }
    cb_target_pose(target, rotations);
}

// Across the floor the hips follow the actor's, scaled by leg length so that the feet do not skate.
// Their height cannot be copied, as the proportions differ: the model is lowered until it is as
// far from the floor as the actor is. Its long arms prop it up only when the actor's do.
static cb_vec3 travel(const actor *a, const cb_target *target) {
    double scale = target->leg_length / (a->stance.height / CB_HEIGHT_IN_LEGS);
    cb_vec3 moved = cb_vec3_sub(cb_body_girdle(&a->body, a->pose, CB_LEGS), a->stance.origin);
    moved = cb_vec3_scale(cb_quat_apply(a->stance.rotation, moved), scale);
    moved = cb_vec3_add(moved, cb_vec3_sub(target->hips, cb_target_hips(target)));
    cb_clearance clearance = cb_contacts_clearance(&a->contacts, &a->stance, a->pose);
    double lowest = cb_target_lowest(target, scale * (clearance.arms - clearance.body));
    moved.y = target->sole + scale * clearance.body - lowest;
    return moved;
}

static void store_row(const cb_target *target, cb_vec3 moved, size_t row, cb_clip *clip) {
    clip->travel = fmax(clip->travel, cb_vec3_length(moved));
    for (int j = 0; j < clip->joint_count; j++) {
        const cb_channel *turns = clip->tracks[j].channels[CB_ROTATION];
        const cb_channel *moves = clip->tracks[j].channels[CB_TRANSLATION];
        if (turns) {
            turns->values.rotations[row] = target->pose[j].rotation;
        }
        cb_mat4 to_joint;
        if (moves && cb_mat4_inverse(target->model->joints[j].rest, &to_joint)) {
            moves->values.vectors[row] = cb_mat4_apply_direction(to_joint, moved);
        }
    }
}

static bool bake(const actor *a, cb_target *target, cb_clip *clip, cb_error *error) {
    const cb_motion *motion = a->study.motion;
    if (motion->frame_count > CB_MAX_MOTION_POSES / (size_t)clip->joint_count) {
        return cb_fail(error, CB_ERROR_LIMIT,
                       "past the limit of %d for the model's joints × frames", CB_MAX_MOTION_POSES);
    }
    for (int j = 0; j < clip->joint_count; j++) {
        bool is_root = target->model->joints[j].parent == CB_NONE;
        bool turns = is_root || target->joints[j].part != CB_NONE;
        if ((turns && !cb_clip_add_rows(clip, j, CB_ROTATION, motion->frame_count, error)) ||
            (is_root && !cb_clip_add_rows(clip, j, CB_TRANSLATION, motion->frame_count, error))) {
            return false;
        }
    }
    for (size_t row = 0; row < motion->frame_count; row++) {
        cb_motion_pose(motion, row, a->pose);
        copy_rotations(a, target);
        store_row(target, travel(a, target), row, clip);
    }
    return true;
}

cb_clip *cb_retarget(cb_scene *scene, const cb_motion *motion, const cb_model *model,
                     cb_joint_map map, cb_error *error) {
    actor a = {0};
    cb_target target;
    cb_clip *clip = NULL;
    if (cb_target_create(&target, model, error) && prepare_actor(&a, motion, map, error)) {
        clip = cb_scene_add_motion_clip(scene, &a.study, model->joint_count, error);
    }
    bool ok = clip && bake(&a, &target, clip, error);
    cb_target_destroy(&target);
    cb_study_destroy(&a.study);
    free(a.pose);
    return ok ? clip : NULL;
}
