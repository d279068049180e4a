// Finding a body: first from the joints the user gave, then from names, then from the tree alone.
#include "scene/mocap/body.h"

#include "scene/mocap/limb_fit.h"
#include "scene/mocap/limb_pairs.h"

enum { MAX_CHAINS_TRIED = 16 };

// A file may hold props and other actors beside the first one.
static int main_root(const cb_study *study) {
    int best = 0;
    for (int j = 0; j < study->motion->joint_count; j = study->bones[j].subtree_end) {
        if (study->bones[j].subtree_end - j > study->bones[best].subtree_end - best) {
            best = j;
        }
    }
    return best;
}

// Climbs to where a limb leaves the trunk: the first fork that is not named for this side.
static int top_of_limb(const cb_study *study, int joint, cb_body_side side) {
    for (int parent; (parent = cb_study_parent(study, joint)) != CB_NO_JOINT; joint = parent) {
        const cb_bone *bone = &study->bones[parent];
        if (bone->child_count > 1 && bone->name.side != side) {
            break;
        }
    }
    return joint;
}

static void complete_given_limb(const cb_study *study, int limb, cb_body *body) {
    cb_source_limb *given = &body->limbs[limb];
    int highest = CB_NO_JOINT, lowest = CB_NO_JOINT, count = 0;
    for (int i = 0; i < CB_JOINTS_A_LIMB; i++) {
        if (given->joints[i] != CB_NO_JOINT) {
            lowest = given->joints[i];
            highest = count++ == 0 ? lowest : highest;
        }
    }
    if (count == 0 || count == CB_JOINTS_A_LIMB) {
        return;
    }
    int top = highest;
    if (given->joints[CB_UPPER] == CB_NO_JOINT && cb_study_parent(study, top) != CB_NO_JOINT) {
        top = top_of_limb(study, cb_study_parent(study, top), (cb_body_side)(limb % 2));
    }
    if (!cb_study_contains(study, top, lowest) ||
        cb_limb_fit(study, limb - limb % 2, top, lowest, given) == 0) {
        given->joints[CB_LOWER] = CB_NO_JOINT;
    }
}

static bool names_a_long_bone(cb_joint_name name, int limb) {
    cb_joint_role first = limb < CB_LEGS ? CB_ROLE_ARM : CB_ROLE_LEG;
    cb_joint_role last = limb < CB_LEGS ? CB_ROLE_LOWER_ARM : CB_ROLE_LOWER_LEG;
    return (int)name.side == limb % 2 && !name.is_helper && name.role >= first && name.role <= last;
}

static void find_named_limb(const cb_study *study, int root, int limb, cb_body *body) {
    const cb_source_limb given = body->limbs[limb];
    double best = 0;
    int tried = 0;
    for (int j = root; j < study->bones[root].subtree_end && tried < MAX_CHAINS_TRIED; j++) {
        if (!names_a_long_bone(study->bones[j].name, limb)) {
            continue;
        }
        tried++;
        cb_source_limb found = given;
        int top = top_of_limb(study, j, study->bones[j].name.side);
        double score = cb_limb_fit(study, limb - limb % 2, top, j, &found);
        if (score > best) {
            best = score;
            body->limbs[limb] = found;
        }
    }
}

// The joint's longest branch that is not a limb and, at the start, does not point down.
static int find_neck(const cb_study *study, const cb_body *body, int chest) {
    const cb_rigid *pose = cb_study_pose(study, 0);
    cb_vec3 up = cb_quat_apply(cb_body_torso(body, pose), CB_UP);
    int neck = CB_NO_JOINT;
    for (int j = chest + 1; j < study->bones[chest].subtree_end; j = study->bones[j].subtree_end) {
        int last = study->bones[j].subtree_end - 1;
        if (study->motion->joints[j].name && !cb_body_is_under(study, body, j) &&
            cb_vec3_dot(cb_pose_direction(pose, chest, last), up) >= 0 &&
            (neck == CB_NO_JOINT || study->bones[j].reach > study->bones[neck].reach)) {
            neck = j;
        }
    }
    return neck;
}

// Unnamed, the head is where the neck ends, or forks into eyes and a jaw.
static int find_head(const cb_study *study, const cb_body *body, int root) {
    for (int j = root; j < study->bones[root].subtree_end; j++) {
        cb_joint_name name = study->bones[j].name;
        if (name.role == CB_ROLE_HEAD && name.side == CB_BODY_MIDDLE && !name.is_helper) {
            return j;
        }
    }
    int head = CB_NO_JOINT, chest = cb_body_fork(study, body, CB_ARMS);
    for (int tries = 0; tries < 2 && chest != CB_NO_JOINT && head == CB_NO_JOINT; tries++) {
        head = find_neck(study, body, chest);
        chest = cb_study_parent(study, chest);
    }
    while (head != CB_NO_JOINT && study->bones[head].child_count == 1 &&
           study->motion->joints[head + 1].name) {
        head++;
    }
    return head;
}

// The joint that the legs hang from, unless it is only a marker on the floor.
static int find_pelvis(const cb_study *study, const cb_body *body) {
    int fork = cb_body_fork(study, body, CB_LEGS);
    for (int s = 0; s < study->sample_count && fork != CB_NO_JOINT; s++) {
        const cb_rigid *pose = cb_study_pose(study, s);
        cb_vec3 hips = cb_body_girdle(body, pose, CB_LEGS);
        double trunk = cb_vec3_distance(hips, cb_body_girdle(body, pose, CB_ARMS));
        if (cb_vec3_distance(hips, pose[fork].position) > trunk / 2) {
            return CB_NO_JOINT;
        }
    }
    return fork;
}

bool cb_body_find(const cb_study *study, cb_body *body) {
    int root = main_root(study);
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        complete_given_limb(study, limb, body);
        if (!cb_body_has(body, limb)) {
            find_named_limb(study, root, limb, body);
        }
    }
    if (!cb_body_is_whole(body)) {
        cb_find_limb_pairs(study, root, body);
    }
    if (!cb_body_is_whole(body)) {
        return false;
    }
    root = body->limbs[CB_LEGS].joints[CB_UPPER];
    while (cb_study_parent(study, root) != CB_NO_JOINT) {
        root = cb_study_parent(study, root);
    }
    body->pelvis = body->pelvis == CB_NO_JOINT ? find_pelvis(study, body) : body->pelvis;
    body->head = body->head == CB_NO_JOINT ? find_head(study, body, root) : body->head;
    return true;
}
