// Measuring a body whose limbs are known.
#include "scene/mocap/body.h"

cb_body cb_body_unknown(void) {
    cb_source_limb none = {{CB_NO_JOINT, CB_NO_JOINT, CB_NO_JOINT}};
    return (cb_body){{none, none, none, none}, CB_NO_JOINT, CB_NO_JOINT};
}

cb_vec3 cb_body_bone(const cb_body *body, const cb_rigid *pose, int limb, int bone) {
    const int *joints = body->limbs[limb].joints;
    if (joints[bone + 1] != joints[bone]) {
        return cb_pose_direction(pose, joints[bone], joints[bone + 1]);
    }
    // Nothing marks the end of this lower bone. Unturned, it would carry on from the upper one.
    cb_vec3 upper = cb_pose_direction(pose, joints[CB_UPPER], joints[CB_LOWER]);
    cb_quat turn = cb_quat_mul(pose[joints[CB_LOWER]].rotation,
                               cb_quat_conjugate(pose[joints[CB_UPPER]].rotation));
    return cb_quat_apply(turn, upper);
}

cb_vec3 cb_body_girdle(const cb_body *body, const cb_rigid *pose, int kind) {
    return cb_vec3_lerp(pose[body->limbs[kind + CB_BODY_LEFT].joints[CB_UPPER]].position,
                        pose[body->limbs[kind + CB_BODY_RIGHT].joints[CB_UPPER]].position, 0.5);
}

cb_vec3 cb_body_across(const cb_body *body, const cb_rigid *pose, int kind) {
    return cb_pose_direction(pose, body->limbs[kind + CB_BODY_RIGHT].joints[CB_UPPER],
                             body->limbs[kind + CB_BODY_LEFT].joints[CB_UPPER]);
}

cb_quat cb_body_torso(const cb_body *body, const cb_rigid *pose) {
    // Hip sockets often sit in front of the spine, which would lean the trunk back.
    cb_vec3 base = cb_body_girdle(body, pose, CB_LEGS);
    if (body->pelvis != CB_NO_JOINT) {
        base = cb_vec3_lerp(base, pose[body->pelvis].position, 0.75);
    }
    cb_vec3 up = cb_vec3_sub(cb_body_girdle(body, pose, CB_ARMS), base);
    return cb_quat_facing(
        up, cb_vec3_add(cb_body_across(body, pose, CB_ARMS), cb_body_across(body, pose, CB_LEGS)));
}

static double bone_length(const cb_study *study, const cb_body *body, int limb, int bone) {
    const int *joints = body->limbs[limb].joints;
    const cb_rigid *pose = cb_study_pose(study, 0);
    bone = joints[bone] == joints[bone + 1] ? CB_UPPER : bone;
    return cb_vec3_distance(pose[joints[bone]].position, pose[joints[bone + 1]].position);
}

double cb_body_limb_length(const cb_study *study, const cb_body *body, int kind) {
    double sum = 0;
    for (int limb = kind; limb < kind + 2; limb++) {
        sum += bone_length(study, body, limb, CB_UPPER);
        sum += bone_length(study, body, limb, CB_LOWER);
    }
    return sum / 2;
}

int cb_body_tip(const cb_study *study, const cb_body *body, int limb, double fraction) {
    double wanted = fraction * bone_length(study, body, limb, CB_LOWER);
    return cb_study_descend(study, body->limbs[limb].joints[CB_END], wanted);
}

bool cb_body_is_under(const cb_study *study, const cb_body *body, int joint) {
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        if (cb_study_contains(study, joint, body->limbs[limb].joints[CB_LOWER])) {
            return true;
        }
    }
    return false;
}

int cb_body_fork(const cb_study *study, const cb_body *body, int kind) {
    return cb_study_fork(study, body->limbs[kind].joints[CB_UPPER],
                         body->limbs[kind + 1].joints[CB_UPPER]);
}

bool cb_body_names_pair(const cb_study *study, const cb_body *body, int kind) {
    bool is_named = cb_body_has_pair(body, kind);
    for (int limb = kind; limb < kind + 2 && is_named; limb++) {
        is_named = false;
        for (int i = CB_UPPER; i <= CB_LOWER; i++) {
            cb_joint_role role = study->bones[body->limbs[limb].joints[i]].name.role;
            is_named |= role >= CB_ROLE_SHOULDER && role != CB_ROLE_HAND &&
                        (role >= CB_ROLE_HIP) == (kind == CB_LEGS);
        }
    }
    return is_named;
}

bool cb_body_is_in_a_limb(const cb_study *study, const cb_body *body, int joint) {
    bool is_in = false;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        is_in |= cb_study_contains(study, body->limbs[limb].joints[CB_UPPER], joint);
    }
    return is_in;
}
