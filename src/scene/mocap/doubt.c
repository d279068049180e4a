#include "scene/mocap/doubt.h"

#include <math.h>

static bool is_named_as_a_hand(const cb_study *study) {
    int fingers = 0;
    for (int j = 0; j < study->motion->joint_count; j++) {
        cb_joint_name name = study->bones[j].name;
        if (name.role >= CB_ROLE_HIP || name.role == CB_ROLE_HEAD) {
            return false;
        }
        fingers += name.is_finger;
    }
    return fingers >= 3;
}

// In the first pose.
static double trunk_length(const cb_study *study, const cb_body *body) {
    const cb_rigid *pose = cb_study_pose(study, 0);
    return cb_vec3_distance(cb_body_girdle(body, pose, CB_ARMS),
                            cb_body_girdle(body, pose, CB_LEGS));
}

static cb_vec3 reach_of(const cb_body *body, const cb_rigid *pose, int limb) {
    const int *joints = body->limbs[limb].joints;
    return cb_pose_direction(pose, joints[CB_UPPER], joints[CB_END]);
}

// Fingers leave one joint to the same side, where arms and legs leave the two ends of a trunk.
static bool fans_out(const cb_study *study, const cb_body *body) {
    int palm = cb_study_fork(study, cb_body_fork(study, body, CB_ARMS),
                             body->limbs[CB_LEGS].joints[CB_UPPER]);
    if (palm == CB_NO_JOINT || palm != cb_body_fork(study, body, CB_LEGS) ||
        palm != cb_body_fork(study, body, CB_ARMS)) {
        return false;
    }
    const cb_rigid *pose = cb_study_pose(study, 0);
    cb_vec3 ways[CB_BODY_LIMBS], mean = {0};
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        ways[limb] = cb_pose_direction(pose, palm, body->limbs[limb].joints[CB_LOWER]);
        mean = cb_vec3_add(mean, ways[limb]);
    }
    bool is_a_fan = trunk_length(study, body) < 0.3 * study->bones[palm].reach;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        is_a_fan &= cb_is_near(ways[limb], mean, 0.7);
    }
    return is_a_fan;
}

bool cb_is_a_hand(const cb_study *study, const cb_body *body) {
    if (cb_body_names_pair(study, body, CB_ARMS) || cb_body_names_pair(study, body, CB_LEGS)) {
        return false;
    }
    if (!cb_body_is_whole(body)) {
        return is_named_as_a_hand(study);
    }
    int fingers = 0;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        fingers += study->bones[body->limbs[limb].joints[CB_LOWER]].name.is_finger;
    }
    return (fingers >= 2 && is_named_as_a_hand(study)) || fans_out(study, body);
}

// The mean cosine between a pair of limbs and the way from the shoulders to the hips.
static double hang(const cb_study *study, const cb_body *body, int kind) {
    double sum = 0;
    for (int s = 0; s < study->sample_count; s++) {
        const cb_rigid *pose = cb_study_pose(study, s);
        cb_vec3 both = cb_vec3_add(reach_of(body, pose, kind), reach_of(body, pose, kind + 1));
        sum -= cb_vec3_dot(both, cb_quat_apply(cb_body_torso(body, pose), CB_UP)) / 2;
    }
    return sum / study->sample_count;
}

// Chains of at least two bones that leave the trunk, and are neither its limbs nor its neck.
static int count_spare_limbs(const cb_study *study, const cb_body *body, double least_length) {
    int count = 0;
    for (int j = 0; j < study->motion->joint_count; j++) {
        const cb_bone *bone = &study->bones[j];
        int parent = cb_study_parent(study, j);
        count += parent != CB_NO_JOINT && cb_body_is_under(study, body, parent) &&
                 !cb_body_is_under(study, body, j) && !cb_study_contains(study, j, body->head) &&
                 !cb_body_is_in_a_limb(study, body, j) && !bone->name.is_helper &&
                 bone->subtree_end - j > 2 && bone->reach - bone->length > least_length;
    }
    return count;
}

// Each test leaves room for children, giants, and people who sit or crawl throughout.
const char *cb_body_doubt(const cb_study *study, const cb_body *body, bool rest_is_standing) {
    double arm = cb_body_limb_length(study, body, CB_ARMS);
    double leg = cb_body_limb_length(study, body, CB_LEGS), trunk = trunk_length(study, body);
    bool is_named =
        cb_body_names_pair(study, body, CB_ARMS) && cb_body_names_pair(study, body, CB_LEGS);
    if (!is_named && count_spare_limbs(study, body, 0.7 * fmin(arm, leg)) >= 2) {
        return "has more than four limbs";
    }
    if (!rest_is_standing && hang(study, body, CB_LEGS) < 0.5 &&
        (!is_named || hang(study, body, CB_ARMS) < 0.5)) {
        return "goes on all fours";
    }
    bool is_in_proportion = arm > 0.3 * leg && arm < 1.8 * leg && trunk > 0.2 * leg &&
                            trunk < (is_named ? 2.5 : 1.4) * leg;
    return is_in_proportion ? NULL : "has other proportions";
}
