#include "scene/mocap/graft.h"

#include "base/fail.h"
#include "math/space.h"

#include <stdlib.h>
#include <string.h>

// A person's proportions.
#define ARM_IN_LEGS 0.65
#define TRUNK_IN_LEGS 0.55
#define HALF_WIDTH_IN_LEGS 0.15

// A limb to be added, within the joint that it will hang from.
typedef struct graft {
    int carrier;
    cb_vec3 socket, bone;
} graft;

typedef struct patient {
    const cb_study *study;
    const cb_body *body;
    int pair; // the kind of limb that it has two of
    int fork; // that those hang from
    double leg;
} patient;

// The longest branch of the fork that is no limb: the neck above arms, or the spine above legs.
static int branch_above(const patient *p) {
    const cb_bone *bones = p->study->bones;
    int best = CB_NO_JOINT;
    for (int j = p->fork + 1; j < bones[p->fork].subtree_end; j = bones[j].subtree_end) {
        if (!cb_body_is_under(p->study, p->body, j) && !bones[j].name.is_accessory &&
            (best == CB_NO_JOINT || bones[j].reach > bones[best].reach)) {
            best = j;
        }
    }
    return best;
}

// The joint at the other end of the trunk. A link that keeps changing is to a reference root.
static int far_end_of_trunk(const patient *p) {
    const cb_bone *bones = p->study->bones;
    const cb_rigid *pose = cb_study_pose(p->study, 0);
    cb_vec3 girdle = cb_body_girdle(p->body, pose, p->pair);
    int end = p->fork;
    int next = p->pair == CB_ARMS ? cb_study_parent(p->study, end) : branch_above(p);
    while (next != CB_NO_JOINT && p->study->motion->joints[next].name &&
           bones[next].name.role != CB_ROLE_HEAD &&
           bones[next > end ? next : end].drift < 0.05 * p->leg &&
           cb_vec3_distance(girdle, pose[next].position) < (next > end ? 0.6 : 0.85) * p->leg) {
        end = next;
        next = p->pair == CB_ARMS ? cb_study_parent(p->study, end) : bones[end].main_child;
    }
    return end;
}

// The trunk's own line counts most. With no trunk, the neck or the legs say which way is up.
static cb_vec3 trunk_up(const patient *p, const cb_rigid *pose, int carrier) {
    cb_vec3 up = cb_vec3_sub(cb_body_girdle(p->body, pose, p->pair), pose[carrier].position);
    if (p->pair == CB_LEGS) {
        for (int limb = CB_LEGS; limb < CB_BODY_LIMBS; limb++) {
            up = cb_vec3_add_scaled(up, cb_body_bone(p->body, pose, limb, CB_UPPER), p->leg / 10);
        }
        return cb_vec3_scale(up, -1);
    }
    int neck = branch_above(p);
    cb_vec3 hint = neck == CB_NO_JOINT ? CB_UP : cb_pose_direction(pose, p->fork, neck);
    return cb_vec3_add_scaled(up, hint, p->leg / 10);
}

// The body's axes within a joint, over the whole clip.
static cb_quat axes_within(const patient *p, int carrier) {
    cb_vec3 up = {0}, left = {0};
    for (int s = 0; s < p->study->sample_count; s++) {
        const cb_rigid *pose = cb_study_pose(p->study, s);
        up = cb_vec3_add(up, cb_within(&pose[carrier], trunk_up(p, pose, carrier)));
        left = cb_vec3_add(left, cb_within(&pose[carrier], cb_body_across(p->body, pose, p->pair)));
    }
    return cb_quat_facing(cb_snap_to_axis(up, CB_COS_35), cb_snap_to_axis(left, CB_COS_35));
}

static cb_vec3 point_within(const cb_rigid *joint, cb_vec3 point) {
    return cb_within(joint, cb_vec3_sub(point, joint->position));
}

// Opposite its twin, or else a trunk's length from the other pair.
static graft plan_graft(const patient *p, int limb) {
    const cb_rigid *pose = cb_study_pose(p->study, 0);
    int twin = cb_body_has(p->body, limb ^ 1) ? p->body->limbs[limb ^ 1].joints[CB_UPPER] : -1;
    graft g = {.carrier = far_end_of_trunk(p)};
    while (twin >= 0 && !cb_study_contains(p->study, g.carrier, twin) &&
           cb_study_parent(p->study, g.carrier) != CB_NO_JOINT) {
        g.carrier = cb_study_parent(p->study, g.carrier);
    }
    cb_quat axes = axes_within(p, g.carrier);
    cb_vec3 up = cb_quat_apply(axes, CB_UP), left = cb_quat_apply(axes, CB_LEFT);
    bool is_leg = limb >= CB_LEGS;
    g.bone = cb_vec3_scale(up, -p->leg * (is_leg ? 1 : ARM_IN_LEGS) / 2);
    if (twin >= 0) {
        g.socket = point_within(&pose[g.carrier], pose[twin].position);
        g.socket = cb_vec3_add_scaled(g.socket, left, -2 * cb_vec3_dot(g.socket, left));
        return g;
    }
    cb_vec3 girdle = point_within(&pose[g.carrier], cb_body_girdle(p->body, pose, p->pair));
    double lacking = fmax(0, TRUNK_IN_LEGS * p->leg - cb_vec3_length(girdle));
    g.socket = cb_vec3_add_scaled(cb_vec3_scale(up, is_leg ? -lacking : lacking), left,
                                  (limb % 2 ? -1 : 1) * HALF_WIDTH_IN_LEGS * p->leg);
    return g;
}

static void renumber(int *joint, int first) {
    *joint += *joint >= first ? CB_JOINTS_A_LIMB : 0;
}

// As the carrier's first children, which keeps the list depth first. They have no names, as end
// sites have none.
static void insert_limb(cb_motion *motion, cb_body *body, graft grafts[], int limb) {
    graft g = grafts[limb];
    int first = g.carrier + 1;
    for (int j = 0; j < motion->joint_count; j++) {
        renumber(&motion->joints[j].parent, first);
    }
    for (int other = 0; other < CB_BODY_LIMBS; other++) {
        renumber(&grafts[other].carrier, first);
        for (int i = 0; i < CB_JOINTS_A_LIMB; i++) {
            renumber(&body->limbs[other].joints[i], first);
        }
    }
    renumber(&body->pelvis, first);
    renumber(&body->head, first);
    memmove(&motion->joints[first + CB_JOINTS_A_LIMB], &motion->joints[first],
            (size_t)(motion->joint_count - first) * sizeof *motion->joints);
    motion->joint_count += CB_JOINTS_A_LIMB;
    for (int i = 0; i < CB_JOINTS_A_LIMB; i++) {
        motion->joints[first + i] =
            (cb_motion_joint){.parent = first + i - 1, .offset = i == 0 ? g.socket : g.bone};
        body->limbs[limb].joints[i] = first + i;
    }
}

bool cb_graft_limbs(const cb_study *study, cb_body *body, cb_motion *whole, cb_error *error) {
    patient p = {study, body, cb_body_has_pair(body, CB_LEGS) ? CB_LEGS : CB_ARMS, 0, 0};
    p.fork = cb_body_fork(study, body, p.pair);
    p.leg = cb_body_limb_length(study, body, p.pair) / (p.pair == CB_ARMS ? ARM_IN_LEGS : 1);
    graft grafts[CB_BODY_LIMBS] = {0};
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        if (!cb_body_has(body, limb)) {
            grafts[limb] = plan_graft(&p, limb);
        }
    }
    size_t count = (size_t)study->motion->joint_count;
    cb_motion_joint *joints = calloc(count + (size_t)2 * CB_JOINTS_A_LIMB, sizeof *joints);
    if (!joints) {
        return cb_fail_memory(error);
    }
    *whole = *study->motion;
    whole->joints = memcpy(joints, study->motion->joints, count * sizeof *joints);
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        if (!cb_body_has(body, limb)) {
            insert_limb(whole, body, grafts, limb);
        }
    }
    return true;
}
