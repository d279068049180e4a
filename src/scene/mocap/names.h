// What a joint's name suggests about it. Names are only evidence: "LeftShoulder" is the collar
// bone in some families and the upper arm in others.
#ifndef CB_SCENE_MOCAP_NAMES_H
#define CB_SCENE_MOCAP_NAMES_H

#include <stdbool.h>

typedef enum cb_body_side { CB_BODY_LEFT, CB_BODY_RIGHT, CB_BODY_MIDDLE } cb_body_side;

typedef enum cb_joint_role {
    CB_ROLE_UNKNOWN,
    CB_ROLE_HEAD,
    CB_ROLE_SHOULDER, // the collar bone or the upper arm
    CB_ROLE_ARM,      // either half
    CB_ROLE_UPPER_ARM,
    CB_ROLE_LOWER_ARM,
    CB_ROLE_HAND,
    CB_ROLE_HIP, // half of the pelvis, or the upper leg
    CB_ROLE_LEG, // either half
    CB_ROLE_UPPER_LEG,
    CB_ROLE_LOWER_LEG,
    CB_ROLE_FOOT,
} cb_joint_role;

typedef struct cb_joint_name {
    cb_body_side side;
    cb_joint_role role;
    bool is_helper; // a twist bone, an IK target, an end marker or a thumb: never a main joint
    bool is_finger;
    bool is_accessory; // something worn or held, or a wing or a tail
} cb_joint_name;

// `name` may be NULL.
cb_joint_name cb_joint_name_read(const char *name);

#endif
