// Measuring where each part's axes lie within its captured joint. A rest pose that is a person
// standing says so directly. Without one, the motion does: over a clip the head is on average in
// line with the trunk, and a foot is flat when its ankle is lowest.
#include "scene/mocap/parts.h"

#include "math/space.h"

#include <math.h>

typedef struct subject {
    const cb_study *study;
    const cb_body *body;
    const cb_stance *stance;
    bool rest_is_standing;
    cb_quat rest; // the body's axes in the rest pose
} subject;

// A sum of orientations, each seen from within one joint.
typedef struct mean_axes {
    cb_vec3 up, left;
} mean_axes;

static void add_axes(mean_axes *mean, const cb_rigid *joint, cb_quat axes) {
    mean->up = cb_vec3_add(mean->up, cb_within(joint, cb_quat_apply(axes, CB_UP)));
    mean->left = cb_vec3_add(mean->left, cb_within(joint, cb_quat_apply(axes, CB_LEFT)));
}

static void read_rest_pose(subject *s) {
    const cb_rigid *rest = s->study->rest;
    cb_quat torso = cb_body_torso(s->body, rest);
    cb_vec3 up = cb_snap_to_axis(cb_quat_apply(torso, CB_UP), CB_COS_25);
    s->rest = cb_quat_facing(up, cb_quat_apply(torso, CB_LEFT));
    s->rest_is_standing = cb_is_near(cb_body_across(s->body, rest, CB_ARMS),
                                     cb_body_across(s->body, rest, CB_LEGS), CB_COS_25);
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        for (int bone = CB_UPPER; bone <= CB_LOWER; bone++) {
            double rise = cb_vec3_dot(cb_body_bone(s->body, rest, limb, bone), up);
            s->rest_is_standing &= rise < (limb < CB_LEGS ? 0.5 : -CB_COS_35);
        }
    }
}

static int moving_joint(const cb_study *study, int tip) {
    int parent = cb_study_parent(study, tip);
    return parent == CB_NO_JOINT ? tip : parent;
}

// The hinge is the normal of the plane that the limb bends in, wherever it clearly bends.
static cb_part_mount mount_upper(const subject *s, int limb) {
    int joint = moving_joint(s->study, s->body->limbs[limb].joints[CB_LOWER]);
    cb_vec3 bone = {0}, bent = {0}, untwisted = {0};
    for (int i = 0; i < s->study->sample_count; i++) {
        const cb_rigid *pose = cb_study_pose(s->study, i);
        cb_vec3 above = cb_body_bone(s->body, pose, limb, CB_UPPER);
        cb_vec3 normal = cb_vec3_cross(above, cb_body_bone(s->body, pose, limb, CB_LOWER));
        double weight = cb_vec3_length(normal) - 0.2;
        bent = cb_vec3_add_scaled(bent, cb_within(&pose[joint], normal), weight > 0 ? weight : 0);
        bone = cb_vec3_add(bone, cb_within(&pose[joint], above));
        cb_vec3 hinge = cb_untwisted_hinge(cb_body_torso(s->body, pose), above);
        untwisted = cb_vec3_add(untwisted, cb_within(&pose[joint], hinge));
    }
    untwisted =
        s->rest_is_standing ? cb_untwisted_hinge(s->rest, bone) : cb_vec3_normalize(untwisted);
    // The normal points left for a knee and right for an elbow, unless they bend the wrong way.
    bool is_reversed =
        limb < CB_LEGS ? !cb_is_near(bent, untwisted, CB_COS_35) : cb_vec3_dot(bent, untwisted) < 0;
    cb_vec3 hinge = cb_vec3_add_scaled(cb_vec3_scale(untwisted, 0.01), bent, is_reversed ? -1 : 1);
    return (cb_part_mount){joint, cb_quat_facing(cb_vec3_scale(bone, -1), hinge)};
}

// A hand or a foot, as the motion shows it from within its own joint.
typedef struct extremity {
    int joint;
    cb_vec3 tip;     // the way to the knuckles or the toes; zero if the file has none
    mean_axes lower; // of the forearm or the shin
    cb_vec3 floor_normal;
} extremity;

static double lowest_elevation(const subject *s, int joint) {
    double lowest = INFINITY;
    for (int i = 0; i < s->study->sample_count; i++) {
        cb_vec3 position = cb_study_pose(s->study, i)[joint].position;
        double elevation = cb_stance_elevation(s->stance, position);
        lowest = elevation < lowest ? elevation : lowest;
    }
    return lowest;
}

// The way that the fingers or the toes lead, all taken together.
static cb_vec3 tip_direction(const subject *s, const cb_rigid *pose, int joint) {
    const cb_bone *bones = s->study->bones;
    cb_vec3 sum = {0};
    for (int child = joint + 1; child < bones[joint].subtree_end;
         child = bones[child].subtree_end) {
        int tip = cb_study_descend(s->study, child, 0.03 * s->stance->height - bones[child].length);
        if (!bones[child].name.is_helper || child == bones[joint].main_child) {
            sum = cb_vec3_add(sum, cb_vec3_sub(pose[tip].position, pose[joint].position));
        }
    }
    return cb_vec3_normalize(sum);
}

static extremity measure_extremity(const subject *s, int limb, cb_part_mount upper) {
    int end = s->body->limbs[limb].joints[CB_END];
    int first = cb_body_tip(s->study, s->body, limb, 0);
    extremity e = {.joint = first == end ? end : moving_joint(s->study, first)};
    double lowest = lowest_elevation(s, end), height = s->stance->height;
    for (int i = 0; i < s->study->sample_count; i++) {
        const cb_rigid *pose = cb_study_pose(s->study, i);
        const cb_rigid *joint = &pose[e.joint];
        cb_quat bones[2];
        cb_limb_rotations(s->body, limb, upper, pose, bones);
        add_axes(&e.lower, joint, bones[CB_LOWER]);
        e.tip = cb_vec3_add(e.tip, cb_within(joint, tip_direction(s, pose, e.joint)));
        double elevation = cb_stance_elevation(s->stance, pose[end].position);
        double planted = 1 - (elevation - lowest) / (0.015 * height);
        if (planted > 0 && elevation < 0.1 * height &&
            cb_is_near(cb_quat_apply(bones[CB_LOWER], CB_UP), s->stance->up, 0.6)) {
            e.floor_normal =
                cb_vec3_add_scaled(e.floor_normal, cb_within(joint, s->stance->up), planted);
        }
    }
    return e;
}

static cb_part_mount mount_hand(const subject *s, int limb, cb_part_mount upper) {
    extremity hand = measure_extremity(s, limb, upper);
    mean_axes axes = hand.lower;
    if (s->rest_is_standing) {
        cb_quat bones[2];
        cb_limb_rotations(s->body, limb, upper, s->study->rest, bones);
        axes = (mean_axes){cb_quat_apply(bones[CB_LOWER], CB_UP),
                           cb_quat_apply(bones[CB_LOWER], CB_LEFT)};
    }
    cb_vec3 to_wrist = cb_vec3_scale(hand.tip, -1);
    axes.up = cb_is_near(to_wrist, axes.up, 0.5) ? to_wrist : axes.up;
    return (cb_part_mount){hand.joint, cb_quat_facing(axes.up, axes.left)};
}

static cb_part_mount mount_foot(const subject *s, int limb, cb_part_mount upper) {
    extremity foot = measure_extremity(s, limb, upper);
    mean_axes axes = foot.lower;
    if (s->rest_is_standing) {
        // Legs that are splayed at rest tilt their feet with them.
        cb_vec3 shin = cb_body_bone(s->body, s->study->rest, limb, CB_LOWER);
        cb_vec3 forward = cb_quat_apply(s->rest, CB_FORWARD);
        axes.up = cb_vec3_sub(cb_vec3_scale(forward, cb_vec3_dot(shin, forward)), shin);
        axes.left = cb_quat_apply(s->rest, CB_LEFT);
    } else if (cb_vec3_length(foot.floor_normal) > 0) {
        axes.up = foot.floor_normal;
    }
    cb_vec3 across = cb_vec3_cross(cb_vec3_normalize(axes.up), cb_vec3_normalize(foot.tip));
    if (cb_vec3_length(across) > 0.4 && cb_is_near(across, axes.left, 0.5)) {
        axes.left = across;
    }
    return (cb_part_mount){foot.joint, cb_quat_facing(axes.up, axes.left)};
}

// Where a head is taken to face on average: with the trunk, but ahead when that is on all fours.
static cb_quat usual_head(const subject *s, const cb_rigid *pose) {
    cb_quat torso = cb_body_torso(s->body, pose);
    cb_vec3 down = cb_vec3_scale(s->stance->up, -1);
    bool is_on_all_fours = cb_is_near(cb_quat_apply(torso, CB_FORWARD), down, CB_COS_35) &&
                           cb_is_near(cb_body_bone(s->body, pose, CB_LEGS, CB_UPPER), down, 0.5);
    return is_on_all_fours ? cb_quat_facing(s->stance->up, cb_quat_apply(torso, CB_LEFT)) : torso;
}

static cb_part_mount mount_head(const subject *s) {
    int head = s->body->head;
    if (head == CB_NO_JOINT || s->rest_is_standing) {
        return (cb_part_mount){head, s->rest};
    }
    mean_axes axes = {0};
    for (int i = 0; i < s->study->sample_count; i++) {
        const cb_rigid *pose = cb_study_pose(s->study, i);
        add_axes(&axes, &pose[head], usual_head(s, pose));
    }
    const cb_bone *bone = &s->study->bones[head];
    cb_vec3 crown = bone->child_count == 1 ? s->study->bones[head + 1].offset : (cb_vec3){0};
    bool has_crown = cb_is_near(crown, axes.up, CB_COS_35);
    if (has_crown && !cb_is_near(crown, cb_snap_to_axis(crown, CB_COS_35), CB_COS_5)) {
        return (cb_part_mount){head, cb_quat_facing(crown, axes.left)}; // this rig is not lined up
    }
    cb_vec3 up = cb_snap_to_axis(has_crown ? crown : axes.up, CB_COS_35);
    cb_vec3 left = cb_quat_apply(cb_quat_facing(up, axes.left), CB_LEFT);
    return (cb_part_mount){head, cb_quat_facing(up, cb_snap_to_axis(left, CB_COS_35))};
}

// The two ends of the spine are on average in line with the trunk as a whole.
static cb_part_mount mount_girdle(const subject *s, int kind) {
    int joint = cb_body_fork(s->study, s->body, kind);
    if (joint == CB_NO_JOINT || s->body->pelvis == CB_NO_JOINT ||
        joint == cb_body_fork(s->study, s->body, CB_LEGS - kind)) {
        return (cb_part_mount){CB_NO_JOINT, s->rest};
    }
    if (s->rest_is_standing) {
        return (cb_part_mount){joint, s->rest};
    }
    mean_axes axes = {0};
    for (int i = 0; i < s->study->sample_count; i++) {
        const cb_rigid *pose = cb_study_pose(s->study, i);
        add_axes(&axes, &pose[joint], cb_body_torso(s->body, pose));
    }
    return (cb_part_mount){joint, cb_quat_facing(axes.up, axes.left)};
}

cb_part_mounts cb_part_mounts_find(const cb_study *study, const cb_body *body,
                                   const cb_stance *stance) {
    subject s = {.study = study, .body = body, .stance = stance};
    read_rest_pose(&s);
    cb_part_mounts mounts = {.head = mount_head(&s),
                             .pelvis = mount_girdle(&s, CB_LEGS),
                             .chest = mount_girdle(&s, CB_ARMS),
                             .rest_is_standing = s.rest_is_standing};
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        cb_part_mount upper = mounts.uppers[limb] = mount_upper(&s, limb);
        mounts.ends[limb] =
            limb < CB_LEGS ? mount_hand(&s, limb, upper) : mount_foot(&s, limb, upper);
        if (!study->motion->joints[body->limbs[limb].joints[CB_END]].name) {
            mounts.ends[limb].joint = CB_NO_JOINT; // an end site is no hand or foot
        }
    }
    return mounts;
}
