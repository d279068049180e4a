// A limb reaches in two steps. The hinge bends until the limb is as long as the target is distant,
// and then the whole limb swings to point at it.
#include "scene/rig/ik.h"

#include "scene/mocap/humanoid.h"
#include "scene/rig/hinge.h"
#include "scene/rig/joint_limits.h"

static const cb_joint_limits *limits_of(const cb_model *model, int joint, const cb_ik_goal *goal) {
    static const cb_joint_limits none = {.limited = false};
    return goal->ignore_limits ? &none : &model->joints[joint].limits;
}

// The goal's target in the frame in which a joint turns.
static bool local_target(const cb_model *model, const cb_joint_pose *pose, int joint,
                         const cb_ik_goal *goal, cb_vec3 *target) {
    cb_mat4 inverse;
    if (!cb_mat4_inverse(cb_joint_socket(model, pose, joint), &inverse)) {
        return false;
    }
    *target = cb_mat4_apply_point(inverse, goal->target);
    return cb_vec3_is_finite(*target) && cb_vec3_is_finite(goal->grip);
}

void cb_ik_swing(const cb_model *model, cb_ik_goal goal, cb_joint_pose *pose) {
    cb_vec3 target;
    if (local_target(model, pose, goal.joint, &goal, &target)) {
        cb_quat *rotation = &pose[goal.joint].rotation;
        *rotation =
            cb_limits_aim(limits_of(model, goal.joint, &goal), *rotation, goal.grip, target);
    }
}

// ---- Finding the limb ----

// NULL unless a body had to be looked for, and was found.
static const cb_humanoid *body_of(const cb_model *model) {
    const cb_humanoid *h = cb_humanoid_of(model, NULL);
    return h && h->has_limbs && !h->is_named ? h : NULL;
}

// The part of a limb that the joint moves with, or CB_NONE.
static int limb_part(const cb_humanoid *h, int joint) {
    int part = h && joint < h->joint_count - 1 ? h->joints[joint].part : CB_NONE;
    return part < CB_BODY_TORSO ? part : CB_NONE;
}

cb_ik_limb cb_ik_find_limb(const cb_model *model, int joint) {
    const cb_humanoid *h = body_of(model);
    int part = limb_part(h, joint);
    if (part == CB_NONE) {
        int hinge = model->joints[joint].parent;
        int root = hinge == CB_NONE ? CB_NONE : model->joints[hinge].parent;
        return (cb_ik_limb){root, root == CB_NONE ? CB_NONE : hinge, CB_NONE};
    }
    const int *joints = h->limbs[part / CB_JOINTS_A_LIMB].joints;
    if (joints[CB_LOWER] == CB_NONE || part % CB_JOINTS_A_LIMB == CB_UPPER) {
        return (cb_ik_limb){CB_NONE, CB_NONE, CB_NONE};
    }
    bool is_loose = joints[CB_END] != CB_NONE && cb_is_loose(&h->joints[joints[CB_END]]);
    return (cb_ik_limb){joints[CB_UPPER], joints[CB_LOWER], is_loose ? joints[CB_END] : CB_NONE};
}

// ---- Bending the hinge ----

// All in the frame in which the hinge turns.
typedef struct limb {
    cb_vec3 upper;   // to the root joint
    cb_vec3 lower;   // to the grip, with the hinge at rest
    cb_vec3 axis;    // a positive turn folds the limb
    cb_mat4 to_root; // into the root joint's posed frame
} limb;

static cb_mat4 posed_matrix(const cb_model *model, const cb_joint_pose *pose, int joint) {
    return cb_mat4_mul(cb_joint_socket(model, pose, joint), cb_joint_pose_matrix(&pose[joint]));
}

// From the frame in which a joint turns to the posed frame of another.
static cb_mat4 step_to(const cb_model *model, const cb_joint_pose *pose, int joint, int other) {
    cb_mat4 into;
    if (model->joints[joint].parent != other &&
        cb_mat4_inverse(posed_matrix(model, pose, other), &into)) {
        return cb_mat4_mul(into, cb_joint_socket(model, pose, joint));
    }
    return cb_mat4_mul(model->joints[joint].rest, cb_mat4_translate(pose[joint].offset));
}

// The way that a straight limb's end goes as it folds, in the model's frame.
static cb_vec3 folding_way(const cb_model *model, int hinge) {
    const cb_humanoid *h = body_of(model);
    int part = limb_part(h, hinge);
    if (part != CB_NONE && h->is_upright) {
        cb_vec3 forward = cb_quat_apply(cb_quat_conjugate(h->joints[hinge].to_hang), CB_FORWARD);
        return cb_vec3_scale(forward, cb_part_is_of_an_arm(part) ? 1 : -1);
    }
    cb_joint_role role = cb_joint_name_read(model->joints[hinge].name).role;
    return (cb_vec3){0, 0, role == CB_ROLE_LOWER_LEG || role == CB_ROLE_LEG ? -1 : 1};
}

static bool measure_limb(const cb_model *model, const cb_joint_pose *pose, const cb_ik_goal *goal,
                         cb_ik_limb joints, limb *result) {
    cb_mat4 from_root;
    result->to_root = step_to(model, pose, joints.hinge, joints.root);
    if (!cb_mat4_inverse(result->to_root, &from_root)) {
        return false;
    }
    result->upper = cb_mat4_column(from_root, 3);
    result->lower = goal->grip;
    cb_vec3 bone = {0};
    if (goal->joint != joints.hinge) {
        cb_mat4 to_hinge = step_to(model, pose, goal->joint, joints.hinge);
        result->lower =
            cb_mat4_apply_point(to_hinge, cb_quat_apply(pose[goal->joint].rotation, goal->grip));
        bone = cb_mat4_column(to_hinge, 3);
    }
    const cb_humanoid *h = body_of(model);
    bone = limb_part(h, joints.hinge) != CB_NONE ? h->joints[joints.hinge].bone : bone;
    result->axis = cb_hinge_axis(model, joints.hinge, pose[joints.hinge].rotation, result->upper,
                                 cb_vec3_length(bone) > 0 ? bone : result->lower,
                                 folding_way(model, joints.hinge));
    return cb_vec3_length(result->upper) > 0 && cb_vec3_length(result->lower) > 0;
}

// ---- Swinging the root ----

// Any turn about the line to the target keeps the grip on it.
static cb_quat swivel(cb_quat aimed, cb_vec3 target, double degrees) {
    return cb_quat_mul(cb_quat_from_axis_angle(target, cb_radians(degrees)), aimed);
}

// Finds the least swivel that the limits allow: in coarse steps to either side, and then by
// halving.
static bool find_swivel(const cb_joint_limits *limits, cb_vec3 target, cb_quat *aimed) {
    enum { STEP = 4, HALVINGS = 10 };
    for (int i = 2; i < 2 * (180 / STEP + 1); i++) {
        int steps = i / 2, step = i % 2 ? -STEP : STEP;
        double allowed = steps * step, refused = allowed - step;
        if (cb_limits_allow(limits, swivel(*aimed, target, allowed))) {
            for (int halving = 0; halving < HALVINGS; halving++) {
                double middle = (allowed + refused) / 2;
                bool fits = cb_limits_allow(limits, swivel(*aimed, target, middle));
                *(fits ? &allowed : &refused) = middle;
            }
            *aimed = swivel(*aimed, target, allowed);
            return true;
        }
    }
    return false;
}

static cb_quat swing_root(const cb_joint_limits *limits, cb_quat rotation, cb_vec3 grip,
                          cb_vec3 target) {
    cb_quat aimed = cb_limits_aim(&(cb_joint_limits){.limited = false}, rotation, grip, target);
    if (cb_limits_allow(limits, aimed) || find_swivel(limits, target, &aimed)) {
        return aimed;
    }
    return cb_limits_aim(limits, rotation, grip, target);
}

// `in_hinge` is where the end was in the hinge's frame, before the limb moved.
static void carry_loose_end(const cb_model *model, cb_ik_limb joints, cb_mat4 in_hinge,
                            cb_joint_pose *pose) {
    cb_joint_pose *end = &pose[joints.loose_end];
    end->offset = (cb_vec3){0};
    cb_mat4 into;
    if (cb_mat4_inverse(cb_joint_socket(model, pose, joints.loose_end), &into)) {
        cb_mat4 local =
            cb_mat4_mul(into, cb_mat4_mul(posed_matrix(model, pose, joints.hinge), in_hinge));
        end->offset = cb_mat4_column(local, 3);
        end->rotation = cb_quat_mul(
            cb_quat_facing(cb_mat4_column(local, 1), cb_mat4_column(local, 0)), end->rotation);
    }
}

bool cb_ik_reach(const cb_model *model, cb_ik_goal goal, cb_joint_pose *pose) {
    cb_ik_limb joints = cb_ik_find_limb(model, goal.joint);
    int root = joints.root, hinge = joints.hinge;
    limb l;
    cb_vec3 target;
    if (root == CB_NONE || !measure_limb(model, pose, &goal, joints, &l) ||
        !local_target(model, pose, root, &goal, &target)) {
        return false;
    }
    cb_mat4 in_hinge =
        step_to(model, pose, joints.loose_end == CB_NONE ? goal.joint : joints.loose_end, hinge);
    // The hinge's frame may be scaled against the root's.
    double scale = cb_vec3_length(l.upper) / cb_vec3_length(cb_mat4_column(l.to_root, 3));
    double angle = cb_hinge_turn(l.upper, l.lower, l.axis, cb_vec3_length(target) * scale);
    cb_quat bend = cb_quat_from_axis_angle(l.axis, angle);
    pose[hinge].rotation = cb_limits_clamp(limits_of(model, hinge, &goal), bend);

    cb_vec3 grip = cb_mat4_apply_point(l.to_root, cb_quat_apply(pose[hinge].rotation, l.lower));
    pose[root].rotation =
        swing_root(limits_of(model, root, &goal), pose[root].rotation, grip, target);
    if (joints.loose_end != CB_NONE) {
        carry_loose_end(model, joints, in_hinge, pose);
    }
    return true;
}

// ---- Hands and feet ----

static int child_count(const cb_model *model, int joint) {
    int count = 0;
    for (int child = joint + 1; child < model->joint_count; child++) {
        count += model->joints[child].parent == joint;
    }
    return count;
}

static cb_joint_role role_of(const cb_model *model, int joint) {
    return cb_joint_name_read(model->joints[joint].name).role;
}

static bool is_hand_or_foot(const cb_model *model, int joint) {
    cb_joint_role role = role_of(model, joint);
    return role == CB_ROLE_HAND || role == CB_ROLE_FOOT;
}

// A finger or a toe is not, but a node that only holds the hand's mesh is.
static bool ends_a_limb_of(const cb_humanoid *h, int joint, int part) {
    const int *joints = h->limbs[part / CB_JOINTS_A_LIMB].joints;
    int last = joints[CB_END] == CB_NONE ? joints[CB_LOWER] : joints[CB_END];
    int owner = h->joints[joint].is_a_mesh_node ? h->joints[joint].parent : joint;
    return joints[CB_LOWER] != CB_NONE && owner == last;
}

bool cb_ik_is_limb_end(const cb_model *model, int joint) {
    const cb_humanoid *h = body_of(model);
    if (limb_part(h, joint) != CB_NONE) {
        return ends_a_limb_of(h, joint, limb_part(h, joint));
    }
    int hinge = model->joints[joint].parent;
    int root = hinge == CB_NONE ? CB_NONE : model->joints[hinge].parent;
    if (root == CB_NONE || is_hand_or_foot(model, hinge) || is_hand_or_foot(model, root)) {
        return false; // too near the top of the tree, or a finger or a toe
    }
    if (is_hand_or_foot(model, joint)) {
        return child_count(model, root) == 1 || role_of(model, root) != CB_ROLE_UNKNOWN;
    }
    // The tip of a chain with no branches, which would swing along with it.
    return role_of(model, joint) != CB_ROLE_HEAD && child_count(model, joint) == 0 &&
           child_count(model, hinge) == 1 && child_count(model, root) == 1;
}
