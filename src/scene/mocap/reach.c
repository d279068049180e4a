#include "scene/mocap/reach.h"

enum { ROUNDS = 5 };

double cb_limb_gap(const cb_puppet *p, int limb) {
    int first = limb * CB_JOINTS_A_LIMB;
    for (int part = first + CB_END; part >= first; part--) {
        double gap = cb_puppet_gap(p, part, part);
        if (isfinite(gap)) {
            return gap;
        }
    }
    return cb_vec3_dot(cb_puppet_limb_point(p, limb, CB_END), p->h->up) - p->h->sole;
}

static void turn_about(cb_puppet *p, int joint, cb_vec3 pivot, cb_quat turn) {
    cb_vec3 back = cb_vec3_sub(pivot, cb_quat_apply(turn, pivot));
    cb_joint_pose change = cb_joint_pose_rigid(turn, back);
    cb_puppet_shift(p, joint, cb_joint_pose_matrix(&change));
}

void cb_turn_limb_end(cb_puppet *p, cb_limb_goal goal) {
    int end = p->h->limbs[goal.limb].joints[CB_END];
    if (end != CB_NONE) {
        turn_about(p, end, cb_puppet_limb_point(p, goal.limb, CB_END),
                   cb_quat_mul(goal.turn, cb_quat_conjugate(cb_puppet_part_axes(p, end))));
    }
}

// The plane that the limb is bent in, giving way to the joint's own hinge as the limb straightens.
static cb_vec3 folding_axis(const cb_puppet *p, int limb, cb_vec3 upper, cb_vec3 lower) {
    cb_quat axes = cb_puppet_part_axes(p, p->h->limbs[limb].joints[CB_UPPER]);
    cb_vec3 hinge = cb_quat_apply(axes, cb_vec3_scale(CB_LEFT, limb < CB_LEGS ? -1 : 1));
    cb_vec3 normal = cb_vec3_cross(cb_vec3_normalize(lower), cb_vec3_normalize(upper));
    return cb_vec3_normalize(cb_vec3_add_scaled(hinge, normal, 6 * cb_vec3_dot(normal, hinge)));
}

static void move_tip(cb_puppet *p, int limb, cb_vec3 to) {
    const cb_humanoid_limb *l = &p->h->limbs[limb];
    cb_vec3 root = cb_puppet_limb_point(p, limb, CB_UPPER);
    if (cb_limb_bends(l)) {
        cb_vec3 hinge = cb_puppet_limb_point(p, limb, CB_LOWER), upper = cb_vec3_sub(root, hinge);
        cb_vec3 lower = cb_vec3_sub(cb_puppet_limb_point(p, limb, CB_END), hinge);
        cb_vec3 axis = folding_axis(p, limb, upper, lower);
        double angle = cb_hinge_turn(upper, lower, axis, cb_vec3_distance(root, to));
        turn_about(p, l->joints[CB_LOWER], hinge, cb_quat_from_axis_angle(axis, angle));
    }
    cb_vec3 reach = cb_vec3_sub(cb_puppet_limb_point(p, limb, CB_END), root);
    turn_about(p, l->joints[CB_UPPER], root, cb_quat_between(reach, cb_vec3_sub(to, root)));
}

// The gap depends on how the last bone ends up turned, so the height takes a few rounds.
void cb_limb_reach(cb_puppet *p, cb_limb_goal goal) {
    const cb_humanoid_limb *l = &p->h->limbs[goal.limb];
    cb_vec3 socket = cb_puppet_limb_point(p, goal.limb, CB_UPPER);
    for (int round = 0; round < ROUNDS; round++) {
        if (!cb_limb_bends(l)) {
            cb_vec3 back = cb_vec3_sub(socket, cb_puppet_limb_point(p, goal.limb, CB_UPPER));
            cb_puppet_shift(p, l->joints[CB_UPPER], cb_mat4_translate(back));
        }
        move_tip(p, goal.limb, goal.tip);
        cb_vec3 miss = cb_vec3_sub(goal.tip, cb_puppet_limb_point(p, goal.limb, CB_END));
        if (!cb_limb_bends(l)) {
            cb_puppet_shift(p, l->joints[CB_UPPER], cb_mat4_translate(miss));
            miss = (cb_vec3){0};
        }
        cb_turn_limb_end(p, goal);
        double too_high =
            cb_limb_gap(p, goal.limb) + fmin(cb_vec3_dot(miss, p->h->up), 0) - goal.gap;
        if (fabs(too_high) < 1e-6 * l->length) {
            break;
        }
        goal.tip = cb_vec3_add_scaled(goal.tip, p->h->up, -too_high);
    }
}
