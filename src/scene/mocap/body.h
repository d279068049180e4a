// Which of a motion's joints are its limbs, its pelvis and its head.
#ifndef CB_SCENE_MOCAP_BODY_H
#define CB_SCENE_MOCAP_BODY_H

#include "scene/mocap/axes.h"
#include "scene/mocap/study.h"

// A limb's number is its kind plus its cb_body_side.
enum { CB_ARMS = 0, CB_LEGS = 2, CB_BODY_LIMBS = 4 };

// The joints of a limb: shoulder, elbow and wrist, or hip, knee and ankle.
enum { CB_UPPER, CB_LOWER, CB_END, CB_JOINTS_A_LIMB };

typedef struct cb_source_limb {
    int joints[CB_JOINTS_A_LIMB];
} cb_source_limb;

// What is not known is CB_NO_JOINT.
typedef struct cb_body {
    cb_source_limb limbs[CB_BODY_LIMBS];
    int pelvis, head;
} cb_body;

cb_body cb_body_unknown(void);

// Fills in what it can, and keeps the joints that `body` already has. A limb whose lower joint is
// unknown afterwards was not found. True when all four were; the head and the pelvis may be absent.
bool cb_body_find(const cb_study *study, cb_body *body);

static inline bool cb_body_has(const cb_body *body, int limb) {
    return body->limbs[limb].joints[CB_LOWER] != CB_NO_JOINT;
}

static inline bool cb_body_has_pair(const cb_body *body, int kind) {
    return cb_body_has(body, kind) && cb_body_has(body, kind + 1);
}

static inline bool cb_body_is_whole(const cb_body *body) {
    return cb_body_has_pair(body, CB_ARMS) && cb_body_has_pair(body, CB_LEGS);
}

// True when both limbs were found, and their names say that they are of this kind.
bool cb_body_names_pair(const cb_study *study, const cb_body *body, int kind);

// True when the joint is one that a limb hangs from, or is in a limb above its lower joint.
bool cb_body_is_under(const cb_study *study, const cb_body *body, int joint);

// True when the joint is a limb's upper one, or below that.
bool cb_body_is_in_a_limb(const cb_study *study, const cb_body *body, int joint);

// The lowest joint that both arms, or both legs, hang from; or CB_NO_JOINT.
int cb_body_fork(const cb_study *study, const cb_body *body, int kind);

// The direction of a limb's upper or lower bone.
cb_vec3 cb_body_bone(const cb_body *body, const cb_rigid *pose, int limb, int bone);

// The point between the shoulders, or between the hips.
cb_vec3 cb_body_girdle(const cb_body *body, const cb_rigid *pose, int kind);

// From the right shoulder or hip to the left one, as a unit vector.
cb_vec3 cb_body_across(const cb_body *body, const cb_rigid *pose, int kind);

// The trunk as one rigid part: it turns +Y along the spine, and +X to the body's left.
cb_quat cb_body_torso(const cb_body *body, const cb_rigid *pose);

// From shoulder to wrist, or from hip to ankle, along the bones: the mean of the two sides.
double cb_body_limb_length(const cb_study *study, const cb_body *body, int kind);

// The first joint down the limb's hand or foot that is more than `fraction` of the lower bone's
// length away, or else the last joint there is.
int cb_body_tip(const cb_study *study, const cb_body *body, int limb, double fraction);

#define CB_BALL_OF_THE_FOOT 0.2 // such a fraction

#endif
