// The body in a model's tree: which joints are its limbs, trunk and head, how they lie at rest, and
// what must move with what. Retargeting, planting feet, IK and mirroring all start from this.
#ifndef CB_SCENE_MOCAP_HUMANOID_H
#define CB_SCENE_MOCAP_HUMANOID_H

#include "scene/mocap/flesh.h"
#include "scene/mocap/parts.h"

#define CB_MAX_HUMANOID_JOINTS 8000 // no body is looked for in a larger tree

// A point in a joint's frame.
typedef struct cb_spot {
    int joint;
    cb_vec3 point;
} cb_spot;

typedef struct cb_humanoid_limb {
    int joints[CB_JOINTS_A_LIMB]; // one piece has no lower joint, and any may lack its end
    cb_spot tip;                  // the wrist or the ankle
    double length;
    cb_vec3 toe; // of a foot at rest: from the tip to the front of its sole, in the upright frame
} cb_humanoid_limb;

typedef struct cb_humanoid_joint {
    cb_mat4 rest;  // to the model's frame
    cb_quat axes;  // the rotation in that
    cb_bounds box; // of its flesh and all below it, at rest

    // A joint is loose when the tree does not hang it from what should carry it, as with a foot
    // that an animator places by IK, or the parts of a model that has no hierarchy.
    int parent, carrier;
    cb_mat4 step; // to the carrier's frame

    int part;       // of CB_BODY_TURNS, which it moves with; or CB_NONE
    bool is_turned; // by that part itself, and not just carried
    int from_part;  // in a spine or a neck, it turns only `share` of the way from this part to that
    double share;
    cb_quat to_hang;     // from how it lies at rest to how an upright person's part does
    cb_vec3 bone;        // of a limb, in its own frame; zero if it need not be aimed
    bool travels;        // it takes the body across the floor
    bool is_a_mesh_node; // no bone: it only holds its parent's mesh, and its flesh has gone there
    bool is_ordered;     // it is in `order` by now
} cb_humanoid_joint;

typedef struct cb_humanoid {
    bool has_limbs;  // all four; nothing below is set without them
    bool is_upright; // on two of them
    bool is_named; // a scene's own model with the cube-person's joint names, and taken at its word
    bool has_flesh;

    // One more than the model has: the last is a root for a body that has none.
    int joint_count;
    cb_humanoid_joint *joints;
    cb_flesh *flesh; // for each joint, what of it may stand on the floor
    int *order;      // each joint after its carrier

    cb_humanoid_limb limbs[CB_BODY_LIMBS];
    int head;          // or CB_NONE
    int pelvis, chest; // the same joint unless the spine bends

    cb_quat axes;            // from the upright frame of axes.h to the model's
    cb_vec3 up, hips, trunk; // at rest; the trunk leads from between the hips to the shoulders
    double sole;             // the lowest level at rest, along `up`
} cb_humanoid;

// It is worked out on first use, and kept with the scene. NULL means no memory.
const cb_humanoid *cb_humanoid_of(const cb_model *model, cb_error *error);

// The same, but a model that is not an upright humanoid is an error.
const cb_humanoid *cb_humanoid_require(const cb_model *model, cb_error *error);

// True when `joint` is `top` or below it.
static inline bool cb_model_joint_holds(const cb_model *model, int top, int joint) {
    int first = model->joints[top].node, node = model->joints[joint].node;
    return node >= first && node < model->nodes[first].end;
}

static inline bool cb_is_loose(const cb_humanoid_joint *joint) {
    return joint->carrier != joint->parent;
}

static inline bool cb_limb_bends(const cb_humanoid_limb *limb) {
    return limb->joints[CB_LOWER] != CB_NONE;
}

// The joint whose bone ends at the tip.
static inline int cb_limb_last_bone(const cb_humanoid_limb *limb) {
    return limb->joints[cb_limb_bends(limb) ? CB_LOWER : CB_UPPER];
}

static inline bool cb_part_is_of_an_arm(int part) {
    return part != CB_NONE && part < CB_LEGS * CB_JOINTS_A_LIMB;
}

static inline cb_vec3 cb_rest_position(const cb_humanoid *h, int joint) {
    return cb_mat4_column(h->joints[joint].rest, 3);
}

// A limb's CB_UPPER or CB_LOWER joint, or for CB_END its tip, at rest.
static inline cb_vec3 cb_rest_limb_point(const cb_humanoid *h, int limb, int which) {
    const cb_humanoid_limb *l = &h->limbs[limb];
    return which == CB_END || l->joints[which] == CB_NONE
               ? cb_mat4_apply_point(h->joints[l->tip.joint].rest, l->tip.point)
               : cb_rest_position(h, l->joints[which]);
}

#endif
