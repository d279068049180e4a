// A limb reaches in two steps. The hinge bends until the limb is as long as the target is distant,
// and then the whole limb swings to point at it.
#include "scene/rig/ik.h"

#include "math/elementary.h"
#include "scene/mocap/names.h"
#include "scene/rig/frames.h"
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

// ---- Bending the hinge ----

// All in the frame in which the hinge turns.
typedef struct limb {
    cb_vec3 upper;   // to the root joint
    cb_vec3 lower;   // to the grip, with the hinge at rest
    cb_vec3 axis;    // a positive turn folds the limb
    cb_mat4 to_root; // into the root joint's posed frame
} limb;

static cb_mat4 step_to(const cb_model *model, const cb_joint_pose *pose, int joint) {
    return cb_mat4_mul(model->joints[joint].rest, cb_mat4_translate(pose[joint].offset));
}

static bool measure_limb(const cb_model *model, const cb_joint_pose *pose, const cb_ik_goal *goal,
                         limb *result) {
    int hinge = model->joints[goal->joint].parent;
    cb_mat4 to_hinge = step_to(model, pose, goal->joint), from_root;
    result->to_root = step_to(model, pose, hinge);
    if (!cb_mat4_inverse(result->to_root, &from_root)) {
        return false;
    }
    result->upper = cb_mat4_column(from_root, 3);
    result->lower =
        cb_mat4_apply_point(to_hinge, cb_quat_apply(pose[goal->joint].rotation, goal->grip));
    cb_vec3 bone = cb_mat4_column(to_hinge, 3);
    result->axis = cb_hinge_axis(model, hinge, pose[hinge].rotation, result->upper,
                                 cb_vec3_length(bone) > 0 ? bone : result->lower);
    return cb_vec3_length(result->upper) > 0 && cb_vec3_length(result->lower) > 0;
}

// The turn about `axis` that takes one vector's shadow on the plane across it to another's.
static double angle_about(cb_vec3 axis, cb_vec3 from, cb_vec3 to) {
    double cosine = cb_vec3_dot(from, to) - cb_vec3_dot(from, axis) * cb_vec3_dot(to, axis);
    return cb_atan2(cb_vec3_dot(axis, cb_vec3_cross(from, to)), cosine);
}

// The law of cosines, in the plane across the axis: what the bones span along it never changes.
static double hinge_angle(const limb *l, double distance) {
    double along = cb_vec3_dot(cb_vec3_sub(l->lower, l->upper), l->axis);
    double a = cb_vec3_length(cb_vec3_cross(l->upper, l->axis));
    double b = cb_vec3_length(cb_vec3_cross(l->lower, l->axis));
    double across_squared = distance * distance - along * along;
    double fold = a * b > 0 ? cb_acos((across_squared - a * a - b * b) / (2 * a * b)) : 0;
    return fold + angle_about(l->axis, l->lower, cb_vec3_scale(l->upper, -1));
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

bool cb_ik_reach(const cb_model *model, cb_ik_goal goal, cb_joint_pose *pose) {
    int hinge = model->joints[goal.joint].parent;
    int root = hinge == CB_NONE ? CB_NONE : model->joints[hinge].parent;
    limb l;
    cb_vec3 target;
    if (root == CB_NONE || !measure_limb(model, pose, &goal, &l) ||
        !local_target(model, pose, root, &goal, &target)) {
        return false;
    }
    // The hinge's frame may be scaled against the root's.
    double scale = cb_vec3_length(l.upper) / cb_vec3_length(cb_mat4_column(l.to_root, 3));
    double angle = hinge_angle(&l, cb_vec3_length(target) * scale);
    cb_quat bend = cb_quat_from_axis_angle(l.axis, angle);
    pose[hinge].rotation = cb_limits_clamp(limits_of(model, hinge, &goal), bend);

    cb_vec3 grip = cb_mat4_apply_point(l.to_root, cb_quat_apply(pose[hinge].rotation, l.lower));
    pose[root].rotation =
        swing_root(limits_of(model, root, &goal), pose[root].rotation, grip, target);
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

bool cb_ik_is_limb_end(const cb_model *model, int joint) {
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
