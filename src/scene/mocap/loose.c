#include "scene/mocap/loose.h"

typedef struct tree {
    cb_humanoid *h;
    const cb_model *model;
    int root;
} tree;

bool cb_holds_a_limb(const cb_humanoid *h, const cb_model *model, int joint) {
    bool holds = false;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        holds |= cb_model_joint_holds(model, joint, h->limbs[limb].joints[CB_UPPER]);
    }
    return holds;
}

static bool is_under(const tree *t, int top, int joint) {
    return top < t->model->joint_count && cb_model_joint_holds(t->model, top, joint);
}

static void tie(const tree *t, int joint, int carrier) {
    cb_humanoid_joint *joints = t->h->joints;
    cb_mat4 into;
    if (!is_under(t, carrier, joint) && cb_mat4_inverse(joints[carrier].rest, &into)) {
        joints[joint].carrier = carrier;
        joints[joint].step = cb_mat4_mul(into, joints[joint].rest);
    }
}

static int limb_above(const tree *t, int joint) {
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        if (is_under(t, t->h->limbs[limb].joints[CB_UPPER], joint)) {
            return limb;
        }
    }
    return CB_NONE;
}

// The first joint of something that is neither a limb nor what the limbs hang from.
static bool starts_a_branch(const tree *t, int joint) {
    int parent = t->h->joints[joint].parent;
    return !cb_holds_a_limb(t->h, t->model, joint) && limb_above(t, joint) == CB_NONE &&
           (parent == CB_NONE || cb_holds_a_limb(t->h, t->model, parent));
}

static bool holds_the_head(const tree *t, int joint) {
    return t->h->head != CB_NONE && is_under(t, joint, t->h->head);
}

static bool is_drawn(const cb_humanoid *h, int joint) {
    return !h->has_flesh || !cb_bounds_is_empty(h->joints[joint].box);
}

// ---- Hands and feet ----

// It turns about a point near this limb's tip and not its twin's. A foot needs no name for that.
static bool could_end(const tree *t, int limb, int joint, double *distance) {
    const cb_humanoid *h = t->h;
    cb_vec3 at = cb_rest_position(h, joint);
    *distance = cb_vec3_distance(at, cb_rest_limb_point(h, limb, CB_END));
    if (!(*distance < 0.35 * h->limbs[limb].length) ||
        *distance > 0.6 * cb_vec3_distance(at, cb_rest_limb_point(h, limb ^ 1, CB_END)) ||
        limb_above(t, joint) != CB_NONE || cb_holds_a_limb(h, t->model, joint) ||
        holds_the_head(t, joint) || !is_drawn(h, joint)) {
        return false;
    }
    cb_joint_name name = cb_joint_name_read(t->model->joints[joint].name);
    return limb < CB_LEGS ? name.role == CB_ROLE_HAND : !name.is_accessory;
}

// The nearest, but never a joint below one that would do.
static void find_end(const tree *t, int limb) {
    cb_humanoid_limb *l = &t->h->limbs[limb];
    double nearest = INFINITY, distance;
    for (int j = 0; j < t->model->joint_count; j++) {
        if (could_end(t, limb, j, &distance) && distance < nearest &&
            (l->joints[CB_END] == CB_NONE || !is_under(t, l->joints[CB_END], j))) {
            nearest = distance;
            l->joints[CB_END] = j;
        }
    }
    if (l->joints[CB_END] != CB_NONE) {
        tie(t, l->joints[CB_END], cb_limb_last_bone(l));
    }
}

// ---- Everything else ----

typedef struct choice {
    cb_vec3 point;
    int joint;
    double distance;
} choice;

static void consider(choice *best, int joint, cb_vec3 from, cb_vec3 to, double furthest) {
    cb_vec3 along = cb_vec3_sub(to, from);
    double squared = cb_vec3_dot(along, along);
    double t = squared > 0 ? cb_vec3_dot(cb_vec3_sub(best->point, from), along) / squared : 0;
    double distance = cb_vec3_distance(best->point, cb_vec3_lerp(from, to, fmin(fmax(t, 0), 1)));
    if (distance < best->distance && distance < furthest) {
        *best = (choice){best->point, joint, distance};
    }
}

// What lies between two limbs, as a skirt does, is of neither.
static void consider_limb(const cb_humanoid *h, int limb, choice *best) {
    cb_vec3 top = cb_rest_limb_point(h, limb, CB_UPPER),
            middle = cb_rest_limb_point(h, limb, CB_LOWER);
    cb_vec3 across = cb_vec3_sub(top, cb_rest_limb_point(h, limb ^ 1, CB_UPPER));
    const cb_humanoid_limb *l = &h->limbs[limb];
    if (cb_vec3_dot(cb_vec3_sub(best->point, top), across) > -cb_vec3_dot(across, across) / 4) {
        consider(best, l->joints[CB_UPPER], top, middle, 0.35 * l->length);
        consider(best, cb_limb_last_bone(l), middle, cb_rest_limb_point(h, limb, CB_END),
                 0.35 * l->length);
    }
}

static cb_vec3 middle_of(const cb_humanoid *h, int joint) {
    cb_bounds box = h->joints[joint].box;
    return cb_bounds_is_empty(box) ? cb_rest_position(h, joint) : cb_bounds_middle(box);
}

// CB_NONE for scenery: what is far from the body, or far larger.
static int nearest_part(const cb_humanoid *h, int joint) {
    double height = 1.5 * (h->limbs[CB_LEGS].length + cb_vec3_length(h->trunk));
    cb_bounds box = h->joints[joint].box;
    choice best = {middle_of(h, joint), CB_NONE, INFINITY};
    if (h->has_flesh && cb_vec3_distance(box.min, box.max) > 3 * height) {
        return CB_NONE;
    }
    cb_vec3 waist = cb_vec3_add_scaled(h->hips, h->trunk, 0.4);
    consider(&best, h->pelvis, h->hips, waist, height);
    consider(&best, h->chest, waist, cb_vec3_add(h->hips, h->trunk), height);
    if (h->head != CB_NONE) {
        consider(&best, h->head, cb_rest_position(h, h->head), middle_of(h, h->head), height);
    }
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        consider_limb(h, limb, &best);
    }
    return best.joint;
}

static bool holds_an_end(const tree *t, int joint) {
    bool holds = false;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        int end = t->h->limbs[limb].joints[CB_END];
        holds |= end != CB_NONE && is_under(t, joint, end);
    }
    return holds;
}

// A branch of a joint that has flesh was put there on purpose. One of a mere group was not.
static void tie_branch(const tree *t, int joint) {
    const cb_humanoid *h = t->h;
    int parent = h->joints[joint].parent;
    bool is_placed = parent != CB_NONE && is_under(t, t->root, parent) &&
                     (!h->has_flesh || h->flesh[parent].count > 0);
    if (holds_the_head(t, joint)) {
        tie(t, joint, h->chest);
    } else if (!is_placed && is_drawn(h, joint) && !holds_an_end(t, joint)) {
        int carrier = nearest_part(h, joint);
        if (carrier != CB_NONE) {
            tie(t, joint, carrier);
        }
    }
}

void cb_tie_loose_joints(cb_humanoid *h, const cb_model *model, int root) {
    tree t = {h, model, root};
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        if (h->limbs[limb].joints[CB_END] == CB_NONE) {
            find_end(&t, limb);
        }
    }
    for (int j = 0; j < model->joint_count; j++) {
        if (starts_a_branch(&t, j)) {
            tie_branch(&t, j);
        } else if (root == model->joint_count && h->joints[j].parent == CB_NONE) {
            tie(&t, j, root);
        }
    }
}
