// What is measured of a motion before anything is decided about it: a sample of its poses, and the
// shape of its tree. Lengths come from posed frames, since position channels replace offsets.
#ifndef CB_SCENE_MOCAP_STUDY_H
#define CB_SCENE_MOCAP_STUDY_H

#include "scene/mocap/motion.h"
#include "scene/mocap/names.h"

#include <cubist/error.h>

#define CB_MAX_STUDIED_POSES 256

// A joint, and the bone that leads to it from its parent.
typedef struct cb_bone {
    cb_joint_name name;
    cb_vec3 offset; // the mean, within the parent
    double drift;   // the furthest it strays from that mean
    double length;  // 0 when it is negligible
    double reach;   // its own length plus the longest path down from it
    int child_count;
    int main_child;  // the one with the most reach, or CB_NO_JOINT
    int subtree_end; // its descendants are the joints after it and before this one
} cb_bone;

typedef struct cb_study {
    const cb_motion *motion;
    cb_bone *bones;
    size_t first_frame; // after any calibration pose
    int sample_count;
    cb_rigid *poses;  // evenly spread, from first_frame on
    cb_rigid *rest;   // the pose in which no joint is turned
    bool is_standing; // known to be, as a model at rest is
    cb_budget memory;
} cb_study;

// `budget` may be NULL.
bool cb_study_create(cb_study *study, const cb_motion *motion, cb_budget *budget, cb_error *error);
void cb_study_destroy(cb_study *study);

static inline const cb_rigid *cb_study_pose(const cb_study *study, int sample) {
    return &study->poses[(size_t)sample * (size_t)study->motion->joint_count];
}

static inline int cb_study_parent(const cb_study *study, int joint) {
    return study->motion->joints[joint].parent;
}

// True when `joint` is `top` or below it.
static inline bool cb_study_contains(const cb_study *study, int top, int joint) {
    return joint >= top && joint < study->bones[top].subtree_end;
}

// The lowest joint that contains both, or CB_NO_JOINT.
int cb_study_fork(const cb_study *study, int a, int b);

// Goes down by main children until more than `distance` is behind, or the tree ends.
int cb_study_descend(const cb_study *study, int joint, double distance);

// The unit vector from one joint to another; zero if they coincide.
cb_vec3 cb_pose_direction(const cb_rigid *pose, int from, int to);

// The value that `fraction` of the values lie below. Sorts them.
double cb_quantile(double *values, int count, double fraction);

#endif
