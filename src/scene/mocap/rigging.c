#include "scene/mocap/rigging.h"

#include "scene/mocap/loose.h"

#define CLEARLY_BENT 0.35 // the sine of 20 degrees

static void turn_with(cb_humanoid *h, int joint, int part, cb_quat lies) {
    if (joint != CB_NONE) {
        h->joints[joint].part = part;
        h->joints[joint].is_turned = true;
        h->joints[joint].to_hang = cb_quat_conjugate(lies);
    }
}

static cb_vec3 rest_bone(const cb_humanoid *h, int limb, int bone) {
    int next = cb_limb_bends(&h->limbs[limb]) ? bone + 1 : CB_END;
    return cb_vec3_sub(cb_rest_limb_point(h, limb, next), cb_rest_limb_point(h, limb, bone));
}

// ---- A model with the cube-person's names ----

// A hand rests in line with its forearm; a foot rests flat.
static void rig_by_name(cb_humanoid *h) {
    for (int part = 0; part < CB_BODY_TORSO; part++) {
        int limb = part / CB_JOINTS_A_LIMB, which = part % CB_JOINTS_A_LIMB;
        cb_vec3 bone = rest_bone(h, limb, which == CB_END ? CB_LOWER : which);
        cb_quat to_hang = which == CB_END && limb >= CB_LEGS ? cb_quat_identity()
                                                             : cb_quat_between(bone, CB_DOWN);
        turn_with(h, h->limbs[limb].joints[which], part, cb_quat_conjugate(to_hang));
    }
    turn_with(h, h->pelvis, CB_BODY_TORSO, h->axes);
    turn_with(h, h->head, CB_BODY_HEAD, h->axes);
    for (int j = 0; j < h->joint_count; j++) {
        h->joints[j].travels = h->joints[j].parent == CB_NONE;
    }
}

// ---- Limbs ----

// A limb that rests bent shows its hinge, unless it bends the wrong way, as a bird's leg does.
static cb_quat rest_frame_of_upper(const cb_humanoid *h, int limb) {
    cb_vec3 above = cb_vec3_normalize(rest_bone(h, limb, CB_UPPER));
    cb_vec3 hinge = cb_untwisted_hinge(h->axes, above);
    if (cb_limb_bends(&h->limbs[limb])) {
        cb_vec3 normal = cb_vec3_cross(above, cb_vec3_normalize(rest_bone(h, limb, CB_LOWER)));
        normal = cb_vec3_scale(normal, limb < CB_LEGS ? -1 : 1);
        bool shows = cb_vec3_length(normal) > CLEARLY_BENT &&
                     cb_is_near(normal, hinge, limb < CB_LEGS ? -0.2 : CB_COS_35);
        hinge = shows ? normal : hinge;
    }
    return cb_quat_facing(cb_vec3_scale(above, -1), hinge);
}

static void rig_bone(cb_humanoid *h, int limb, int bone, cb_quat lies) {
    int joint = h->limbs[limb].joints[bone];
    turn_with(h, joint, limb * CB_JOINTS_A_LIMB + bone, lies);
    cb_mat4 into;
    if (cb_mat4_inverse(h->joints[joint].rest, &into)) {
        h->joints[joint].bone = cb_mat4_apply_direction(into, rest_bone(h, limb, bone));
    }
}

static void rig_limb(cb_humanoid *h, int limb) {
    cb_quat lies = rest_frame_of_upper(h, limb);
    rig_bone(h, limb, CB_UPPER, lies);
    if (cb_limb_bends(&h->limbs[limb])) {
        lies = cb_quat_mul(
            cb_quat_between(rest_bone(h, limb, CB_UPPER), rest_bone(h, limb, CB_LOWER)), lies);
        rig_bone(h, limb, CB_LOWER, lies);
    }
    turn_with(h, h->limbs[limb].joints[CB_END], limb * CB_JOINTS_A_LIMB + CB_END,
              limb < CB_LEGS ? lies : h->axes);
}

// ---- The spine and the neck ----

static int fork_of(const cb_model *model, int a, int b) {
    while (a != CB_NONE && (b == CB_NONE || !cb_model_joint_holds(model, a, b))) {
        a = model->joints[a].parent;
    }
    return a;
}

// A joint with no flesh of its own would only tear the limbs from the trunk.
static int fleshy_fork(const cb_humanoid *h, int fork, int root) {
    while (fork != root && h->has_flesh && h->flesh[fork].count == 0) {
        fork = h->joints[fork].parent;
    }
    return fork;
}

// The joints from `last` up to `top`, which is left out, share the way from one part to another.
static void rig_chain(cb_humanoid *h, int top, int last, int from_part, int part) {
    int count = 0;
    for (int j = last; j != top; j = h->joints[j].parent) {
        count++;
    }
    for (int j = last, i = count; j != top; j = h->joints[j].parent, i--) {
        turn_with(h, j, part, h->axes);
        h->joints[j].from_part = from_part;
        h->joints[j].share = (double)i / count;
    }
}

// Returns the joint that all four limbs hang from.
static int rig_spine(cb_humanoid *h, const cb_model *model) {
    int arms =
        fork_of(model, h->limbs[CB_ARMS].joints[CB_UPPER], h->limbs[CB_ARMS + 1].joints[CB_UPPER]);
    int legs =
        fork_of(model, h->limbs[CB_LEGS].joints[CB_UPPER], h->limbs[CB_LEGS + 1].joints[CB_UPPER]);
    int root = fork_of(model, arms, legs);
    if (root == CB_NONE) {
        root = arms = legs = h->joint_count - 1;
    }
    h->chest = fleshy_fork(h, arms, root);
    h->pelvis = h->chest == root ? fleshy_fork(h, legs, root) : root;
    int part = h->pelvis == h->chest ? CB_BODY_TORSO
               : h->pelvis == root   ? CB_BODY_PELVIS
                                     : CB_BODY_CHEST;
    turn_with(h, root, part, h->axes);
    rig_chain(h, root, h->chest, part, CB_BODY_CHEST);
    rig_chain(h, root, h->pelvis, part, CB_BODY_PELVIS);
    h->joints[root].travels = true;
    return root;
}

static void rig_neck(cb_humanoid *h, const cb_model *model) {
    if (h->head == CB_NONE) {
        return;
    }
    double shoulders = cb_vec3_dot(cb_vec3_add_scaled(h->hips, h->trunk, 0.95), h->up);
    int top = h->joints[h->head].parent;
    while (top != CB_NONE && !cb_holds_a_limb(h, model, top) &&
           cb_vec3_dot(cb_rest_position(h, top), h->up) > shoulders) {
        top = h->joints[top].parent;
    }
    rig_chain(h, top, h->head, h->joints[h->chest].part, CB_BODY_HEAD);
}

// ---- All the rest ----

// Carriers nest only a few deep, so this takes only a few passes.
static void order_by_carrier(cb_humanoid *h) {
    for (int count = 0; count < h->joint_count;) {
        for (int j = 0; j < h->joint_count; j++) {
            cb_humanoid_joint *joint = &h->joints[j];
            if (!joint->is_ordered &&
                (joint->carrier == CB_NONE || h->joints[joint->carrier].is_ordered)) {
                joint->is_ordered = true;
                h->order[count++] = j;
            }
        }
    }
}

static void inherit_parts(cb_humanoid *h) {
    for (int i = 0; i < h->joint_count; i++) {
        cb_humanoid_joint *joint = &h->joints[h->order[i]];
        if (!joint->is_turned && joint->carrier != CB_NONE) {
            joint->part = h->joints[joint->carrier].part;
        }
    }
}

static bool is_of_a_leg(int part) {
    return part >= CB_LEGS * CB_JOINTS_A_LIMB && part < CB_BODY_TORSO;
}

// A robe, a tail or a sword that hangs to the floor would lift the feet off it.
static void keep_flesh_that_stands(cb_humanoid *h) {
    double ankles = cb_vec3_dot(cb_rest_limb_point(h, CB_LEGS, CB_END), h->up);
    double knees = ankles + h->limbs[CB_LEGS].length / 3;
    for (int j = 0; j < h->joint_count; j++) {
        const cb_humanoid_joint *joint = &h->joints[j];
        bool hangs_low = cb_flesh_lowest(&h->flesh[j], &joint->rest, h->up) < knees;
        bool is_extra = !joint->is_turned && (cb_part_is_of_an_arm(joint->part) || hangs_low);
        if (joint->part == CB_NONE || (is_extra && !is_of_a_leg(joint->part))) {
            h->flesh[j].count = 0;
        } else if (!h->has_flesh && j < h->joint_count - 1 && joint->part < CB_BODY_TORSO) {
            cb_flesh_add(&h->flesh[j], (cb_vec3){0});
        }
    }
    for (int limb = 0; limb < CB_BODY_LIMBS && !h->has_flesh; limb++) {
        cb_flesh_add(&h->flesh[h->limbs[limb].tip.joint], h->limbs[limb].tip.point);
    }
}

void cb_rig_humanoid(cb_humanoid *h, const cb_model *model) {
    if (h->is_named) {
        rig_by_name(h);
        return;
    }
    int root = rig_spine(h, model);
    rig_neck(h, model);
    cb_tie_loose_joints(h, model, root);
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        rig_limb(h, limb);
    }
    order_by_carrier(h);
    inherit_parts(h);
    keep_flesh_that_stands(h);
}
