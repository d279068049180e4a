#include "scene/mocap/stick_figure.h"

#include "scene/mocap/doubt.h"
#include "scene/mocap/limb_fit.h"

#include <stdlib.h>
#include <string.h>

// What is noted of each of the model's joints.
typedef struct note {
    cb_joint_name name;
    int children, fleshy_children, fleshy_leaves;
    int stick; // its place in the stick figure, or CB_NO_JOINT
} note;

typedef struct drawing {
    cb_humanoid *h;
    const cb_model *model;
    note *notes;
    cb_motion motion;
    cb_spot *spots; // where each stick joint is in the model
    cb_study study;
} drawing;

// ---- Telling bones from the nodes that only hold meshes ----

static bool moves_flesh(const cb_humanoid *h, int joint) {
    return !cb_bounds_is_empty(h->joints[joint].box);
}

static bool names_a_bone_below(cb_joint_name name, cb_joint_name parent) {
    bool is_distal = name.role == CB_ROLE_HEAD || name.role == CB_ROLE_LOWER_ARM ||
                     name.role == CB_ROLE_HAND || name.role >= CB_ROLE_LOWER_LEG;
    bool starts_a_limb = name.role != CB_ROLE_UNKNOWN && name.side != parent.side;
    return (is_distal && name.role != parent.role) || starts_a_limb || name.is_accessory;
}

// Rigid rigs hang each bone's mesh from it in a node of its own, whose origin may be anywhere.
static void merge_mesh_nodes(const drawing *d) {
    cb_humanoid *h = d->h;
    for (int j = d->model->joint_count - 1; j >= 0; j--) {
        int parent = h->joints[j].parent;
        if (parent != CB_NONE) {
            d->notes[parent].children++;
            d->notes[parent].fleshy_leaves += d->notes[j].children == 0 && h->flesh[j].count > 0;
        }
    }
    for (int j = 0; j < d->model->joint_count; j++) {
        int parent = h->joints[j].parent;
        if (parent == CB_NONE || d->notes[j].children > 0 || h->flesh[parent].count > 0 ||
            d->notes[parent].fleshy_leaves != 1 ||
            names_a_bone_below(d->notes[j].name, d->notes[parent].name)) {
            continue;
        }
        for (int i = 0; i < h->flesh[j].count; i++) {
            cb_flesh_add(&h->flesh[parent],
                         cb_mat4_apply_point(h->joints[j].step, h->flesh[j].points[i]));
            h->joints[j].is_a_mesh_node = true;
        }
        h->flesh[j].count = 0;
    }
}

static void measure_boxes(const drawing *d) {
    cb_humanoid *h = d->h;
    for (int j = d->model->joint_count - 1; j >= 0; j--) {
        cb_humanoid_joint *joint = &h->joints[j];
        joint->box = cb_flesh_bounds(&h->flesh[j], joint->rest, joint->box);
        h->has_flesh |= moves_flesh(h, j);
        if (joint->parent != CB_NONE && moves_flesh(h, j)) {
            cb_bounds *above = &h->joints[joint->parent].box;
            *above = cb_bounds_with(cb_bounds_with(*above, joint->box.min), joint->box.max);
            d->notes[joint->parent].fleshy_children += !d->notes[j].name.is_accessory;
        }
    }
}

// Controls and IK targets move no flesh. Nor does a marker at the end of a last bone, which counts.
static bool is_a_bone(const drawing *d, int joint, bool with_accessories) {
    const cb_humanoid *h = d->h;
    int parent = h->joints[joint].parent;
    if ((parent != CB_NONE && d->notes[parent].stick == CB_NO_JOINT) ||
        h->joints[joint].is_a_mesh_node ||
        (d->notes[joint].name.is_accessory && !with_accessories)) {
        return false;
    }
    if (!h->has_flesh || moves_flesh(h, joint) || parent == CB_NONE) {
        return !h->has_flesh || moves_flesh(h, joint);
    }
    if (h->flesh[parent].count == 0 || d->notes[parent].fleshy_children > 0) {
        return !moves_flesh(h, parent);
    }
    cb_vec3 tip = cb_flesh_tip(&h->flesh[parent]),
            marker = cb_mat4_column(h->joints[joint].step, 3);
    return cb_vec3_dot(marker, tip) > cb_vec3_dot(tip, tip) / 2;
}

// ---- The stick figure ----

static cb_vec3 place_of(const drawing *d, int stick) {
    cb_spot spot = d->spots[stick];
    return cb_mat4_apply_point(d->h->joints[spot.joint].rest, spot.point);
}

// Where nothing else tells left from right, the search takes the left to be at +X.
static int add_stick(drawing *d, int parent, cb_spot spot, const char *name) {
    int stick = d->motion.joint_count++;
    d->spots[stick] = spot;
    cb_vec3 offset = cb_vec3_sub(place_of(d, stick), place_of(d, stick > 0 ? parent : 0));
    if (d->model->origin.faces_back) {
        offset = (cb_vec3){-offset.x, offset.y, -offset.z};
    }
    d->motion.joints[stick] = (cb_motion_joint){(char *)name, parent, offset, 0, 0, {0}};
    return stick;
}

static cb_vec3 middle_of_roots(const drawing *d) {
    cb_bounds box = CB_EMPTY_BOUNDS;
    for (int j = 0; j < d->model->joint_count; j++) {
        if (d->h->joints[j].parent == CB_NONE && (moves_flesh(d->h, j) || !d->h->has_flesh)) {
            box = cb_bounds_with(box, cb_rest_position(d->h, j));
        }
    }
    return cb_bounds_middle(box);
}

// One root holds the model's, and each joint's flesh gets an end site unless it has a marker.
static void draw(drawing *d, bool with_accessories) {
    const cb_humanoid *h = d->h;
    d->motion.joint_count = 0;
    add_stick(d, CB_NO_JOINT, (cb_spot){d->model->joint_count, middle_of_roots(d)}, "");
    for (int j = 0; j < d->model->joint_count; j++) {
        d->notes[j].stick = CB_NO_JOINT;
        if (!is_a_bone(d, j, with_accessories)) {
            continue;
        }
        int parent = h->joints[j].parent, above = parent == CB_NONE ? 0 : d->notes[parent].stick;
        if (parent != CB_NONE && h->flesh[parent].count > 0 && !moves_flesh(h, j)) {
            d->motion.joints[above + 1].offset = (cb_vec3){0};
        }
        d->notes[j].stick = add_stick(d, above, (cb_spot){.joint = j}, d->model->joints[j].name);
        if (h->flesh[j].count > 0) {
            add_stick(d, d->notes[j].stick, (cb_spot){j, cb_flesh_tip(&h->flesh[j])}, NULL);
        }
    }
}

// A VRM file says which joint is which.
static cb_body declared_body(const drawing *d) {
    static const char *const names[CB_BODY_TORSO] = {
        "leftUpperArm", "leftLowerArm", "leftHand", "rightUpperArm", "rightLowerArm", "rightHand",
        "leftUpperLeg", "leftLowerLeg", "leftFoot", "rightUpperLeg", "rightLowerLeg", "rightFoot"};
    cb_body body = cb_body_unknown();
    for (int j = 0; j < d->model->joint_count; j++) {
        const char *name = d->model->joints[j].humanoid;
        for (int part = 0; name && part < CB_BODY_TORSO; part++) {
            if (strcmp(name, names[part]) == 0) {
                body.limbs[part / CB_JOINTS_A_LIMB].joints[part % CB_JOINTS_A_LIMB] =
                    d->notes[j].stick;
            }
        }
        body.head = name && strcmp(name, "head") == 0 ? d->notes[j].stick : body.head;
    }
    return body;
}

// ---- Back to the model ----

static bool is_real(const drawing *d, int stick) {
    return stick > 0 && d->motion.joints[stick].name;
}

static cb_joint_role role_of(const drawing *d, int stick) {
    const char *declared =
        is_real(d, stick) ? d->model->joints[d->spots[stick].joint].humanoid : NULL;
    return (declared ? cb_joint_name_read(declared) : d->study.bones[stick].name).role;
}

static bool is_named_an_end(const drawing *d, int stick) {
    return role_of(d, stick) == CB_ROLE_HAND || role_of(d, stick) == CB_ROLE_FOOT;
}

static bool is_a_marker(const drawing *d, int stick) {
    return !is_real(d, stick) || (d->h->has_flesh ? !moves_flesh(d->h, d->spots[stick].joint)
                                                  : d->study.bones[stick].name.is_helper);
}

// One of several fingers on a forearm marks the wrist, but is no hand.
static int end_joint(const drawing *d, int stick) {
    int joint = d->spots[stick].joint;
    bool is_end =
        is_named_an_end(d, stick) ||
        (!is_a_marker(d, stick) && d->notes[d->h->joints[joint].parent].fleshy_children < 3);
    return is_end ? joint : CB_NONE;
}

// A tip just past a joint of its own is that of a hand or a foot, which is no part of the bone.
static int back_to_the_wrist(const drawing *d, int lower, int end) {
    int owner = d->motion.joints[end].parent;
    bool is_past = !is_real(d, end) && end != lower && owner != lower &&
                   cb_vec3_distance(place_of(d, owner), place_of(d, end)) <
                       0.5 * cb_vec3_distance(place_of(d, lower), place_of(d, owner));
    return is_past ? owner : end;
}

// The search always gives two bones. In a limb of one piece, one of them is a hand, a collar bone,
// or nothing.
static cb_humanoid_limb read_limb(const drawing *d, const int *sticks) {
    int upper = sticks[CB_UPPER], lower = sticks[CB_LOWER];
    int end = back_to_the_wrist(d, lower, sticks[CB_END]);
    double above = cb_vec3_distance(place_of(d, upper), place_of(d, lower));
    double below = cb_vec3_distance(place_of(d, lower), place_of(d, end));
    int top = d->spots[upper].joint, middle = d->spots[lower].joint;
    bool is_named =
        role_of(d, lower) == CB_ROLE_LOWER_ARM || role_of(d, lower) == CB_ROLE_LOWER_LEG;
    if (!is_named && (is_a_marker(d, lower) || is_named_an_end(d, lower) || below < 0.35 * above)) {
        return (cb_humanoid_limb){.joints = {top, CB_NONE, end_joint(d, lower)}, d->spots[lower]};
    }
    if (!is_named && above < 0.35 * below) {
        return (cb_humanoid_limb){.joints = {middle, CB_NONE, end_joint(d, end)}, d->spots[end]};
    }
    cb_mat4 into;
    if (below == 0 && cb_mat4_inverse(d->h->joints[middle].rest, &into)) {
        cb_vec3 bone = cb_vec3_sub(place_of(d, lower), place_of(d, upper));
        return (cb_humanoid_limb){.joints = {top, middle, CB_NONE},
                                  {middle, cb_mat4_apply_direction(into, bone)}};
    }
    return (cb_humanoid_limb){.joints = {top, middle, end_joint(d, end)}, d->spots[end]};
}

static bool could_be_the_head(const cb_study *study, const cb_body *body, int stick) {
    return stick > 0 && !cb_body_is_under(study, body, stick) &&
           !cb_body_is_in_a_limb(study, body, stick);
}

// The largest thing above the shoulders and between them.
static int unnamed_head(const drawing *d, const cb_body *body) {
    const cb_study *study = &d->study;
    cb_quat to_trunk = cb_quat_conjugate(cb_body_torso(body, study->rest));
    cb_vec3 shoulders = cb_body_girdle(body, study->rest, CB_ARMS);
    int head = CB_NO_JOINT;
    double largest = 0;
    for (int tip = 1; tip < d->motion.joint_count; tip++) {
        int joint = d->spots[tip].joint, owner = d->motion.joints[tip].parent;
        cb_vec3 at = cb_vec3_lerp(study->rest[owner].position, study->rest[tip].position, 0.5);
        at = cb_quat_apply(to_trunk, cb_vec3_sub(at, shoulders));
        cb_bounds box =
            cb_flesh_bounds(&d->h->flesh[joint], d->h->joints[joint].rest, CB_EMPTY_BOUNDS);
        double size = cb_vec3_distance(box.min, box.max);
        if (!is_real(d, tip) && at.y > 3 * fabs(at.x) && size > largest &&
            could_be_the_head(study, body, owner)) {
            largest = size;
            head = owner;
        }
    }
    return head;
}

static int read_head(const drawing *d, const cb_body *body) {
    int head = body->head;
    if (!could_be_the_head(&d->study, body, head) ||
        (d->h->has_flesh && role_of(d, head) != CB_ROLE_HEAD)) {
        head = unnamed_head(d, body);
    }
    return head == CB_NO_JOINT ? CB_NONE : d->spots[head].joint;
}

// Arms that start almost together start with their collar bones, unless their names say otherwise.
static void pass_over_collars(const drawing *d, cb_body *body) {
    const cb_study *study = &d->study;
    cb_source_limb *arms = &body->limbs[CB_ARMS];
    double width = cb_vec3_distance(study->rest[arms[0].joints[CB_UPPER]].position,
                                    study->rest[arms[1].joints[CB_UPPER]].position);
    bool are_close = width < 0.28 * cb_body_limb_length(study, body, CB_ARMS);
    for (int side = 0; side < 2 && are_close; side++) {
        int upper = arms[side].joints[CB_UPPER], next = study->bones[upper].main_child;
        cb_source_limb arm = cb_body_unknown().limbs[0];
        if (role_of(d, upper) <= CB_ROLE_SHOULDER && is_real(d, next) &&
            cb_limb_fit(study, CB_ARMS, next, next, &arm) > 0) {
            arms[side] = arm;
        }
    }
}

// Names can lead to one chain twice.
static bool limbs_are_apart(const cb_study *study, const cb_body *body) {
    bool are_apart = true;
    for (int i = 0; i < CB_BODY_LIMBS * CB_BODY_LIMBS; i++) {
        int a = i / CB_BODY_LIMBS, b = i % CB_BODY_LIMBS;
        are_apart &= a == b || !cb_study_contains(study, body->limbs[a].joints[CB_UPPER],
                                                  body->limbs[b].joints[CB_UPPER]);
    }
    return are_apart;
}

// With wings counted, a butterfly has four limbs too. So then a leg must be named as one.
static bool has_a_named_leg(const drawing *d, const cb_body *body) {
    const int *leg = body->limbs[CB_LEGS].joints;
    return role_of(d, leg[CB_UPPER]) >= CB_ROLE_HIP || role_of(d, leg[CB_LOWER]) >= CB_ROLE_HIP;
}

static bool has_a_wing_or_the_like(const drawing *d, const cb_body *body) {
    bool found = false;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        found |= d->study.bones[body->limbs[limb].joints[CB_UPPER]].name.is_accessory;
    }
    return found;
}

static bool search(drawing *d, bool with_accessories, cb_budget *budget, cb_error *error) {
    draw(d, with_accessories);
    cb_study study;
    if (!cb_study_create(&study, &d->motion, budget, error)) {
        return false;
    }
    d->study = study;
    d->study.is_standing = true;
    for (int s = 1; s < d->motion.joint_count; s++) {
        d->study.bones[s].name.is_helper |= !is_real(d, s);
    }
    cb_body body = declared_body(d);
    d->h->has_limbs = cb_body_find(&d->study, &body) && limbs_are_apart(&d->study, &body) &&
                      !cb_is_a_hand(&d->study, &body) &&
                      (!has_a_wing_or_the_like(d, &body) || has_a_named_leg(d, &body));
    if (d->h->has_limbs) {
        pass_over_collars(d, &body);
        for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
            d->h->limbs[limb] = read_limb(d, body.limbs[limb].joints);
        }
        d->h->head = read_head(d, &body);
    }
    cb_study_destroy(&d->study);
    return true;
}

bool cb_find_limbs_in_model(cb_humanoid *h, const cb_model *model, cb_budget *budget,
                            cb_error *error) {
    size_t count = (size_t)model->joint_count;
    cb_budget share = {.outer = budget};
    float no_values = 0;
    drawing d = {h, model, .motion = {.values = &no_values, .frame_count = 1, .frame_time = 1}};
    d.notes = cb_budget_allocate(&share, count, sizeof *d.notes, error);
    d.spots = cb_budget_allocate(&share, 2 * count + 1, sizeof *d.spots, error);
    d.motion.joints = cb_budget_allocate(&share, 2 * count + 1, sizeof *d.motion.joints, error);
    bool done = d.notes && d.spots && d.motion.joints;
    if (done) {
        for (int j = 0; j < model->joint_count; j++) {
            d.notes[j].name = cb_joint_name_read(model->joints[j].name);
        }
        merge_mesh_nodes(&d);
        measure_boxes(&d);
        // Wings may be all the arms there are, and a root may be named for a sword.
        done =
            search(&d, false, budget, error) && (h->has_limbs || search(&d, true, budget, error));
    }
    free(d.notes);
    free(d.spots);
    free(d.motion.joints);
    cb_budget_close(&share);
    return done;
}
