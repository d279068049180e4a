// Inverse kinematics, for any rig: turning joints so that a point on a part follows a target.
// Both solvers change `pose`, which holds one entry a joint, as little as they can. For a steady
// drag, start each call from the pose at which the drag began.
#ifndef CB_SCENE_RIG_IK_H
#define CB_SCENE_RIG_IK_H

#include "scene/model.h"

typedef struct cb_ik_goal {
    int joint;
    cb_vec3 grip;   // the point that follows, in the joint's own posed frame
    cb_vec3 target; // in the model's frame; one that is not finite changes nothing
    bool ignore_limits;
} cb_ik_goal;

// Turns the one joint, so that the grip points at the target.
void cb_ik_swing(const cb_model *model, cb_ik_goal goal, cb_joint_pose *pose);

// The joints that reaching changes.
typedef struct cb_ik_limb {
    int root, hinge; // CB_NONE if there are no two such bones
    int loose_end;   // a hand or a foot that the tree does not hang from the hinge, or CB_NONE
} cb_ik_limb;

// In a body, the shoulder and the elbow or the hip and the knee, past any twist bones. Elsewhere,
// the two joints above this one.
cb_ik_limb cb_ik_find_limb(const cb_model *model, int joint);

// Turns the limb of the goal's joint, so that the grip reaches the target or comes as near as it
// can. The middle joint is a hinge that bends the natural way, even when limits are ignored.
// False, with nothing changed, when there are no two such bones.
bool cb_ik_reach(const cb_model *model, cb_ik_goal goal, cb_joint_pose *pose);

// Whether the joint is a hand or a foot, by its name or its place in the tree; or the forearm or
// the shin of a limb that has none.
bool cb_ik_is_limb_end(const cb_model *model, int joint);

#endif
