// A model that captured motion is played on: which of its joints are which part, and its size.
#ifndef CB_SCENE_MOCAP_TARGET_H
#define CB_SCENE_MOCAP_TARGET_H

#include "raster/raster.h"
#include "scene/mocap/parts.h"
#include "scene/model.h"

typedef struct cb_target_joint {
    int part;        // or CB_NONE
    cb_quat rest;    // its axes in the model at rest
    cb_quat to_hang; // from how the part points at rest to how the cube-person's does
    bool is_of_an_arm;
    cb_bounds bounds; // of the joint and what it moves, in its own frame
} cb_target_joint;

typedef struct cb_target {
    const cb_model *model;
    int joint_of_part[CB_BODY_PARTS]; // the head and the torso may be CB_NONE
    cb_target_joint *joints;
    double leg_length;
    double sole;         // the lowest level at rest
    cb_vec3 hips;        // at rest
    cb_quat *turns;      // scratch, for each joint
    cb_mat4 *matrices;   // from each joint to the model, as last posed
    cb_joint_pose *pose; // as last posed
} cb_target;

// Destroy the target even if this fails.
bool cb_target_create(cb_target *target, const cb_model *model, cb_error *error);
void cb_target_destroy(cb_target *target);

// Turns each part by its rotation, which is given in the model's space.
void cb_target_pose(cb_target *target, const cb_quat rotations[CB_BODY_PARTS]);

// The point between the hips, as last posed.
cb_vec3 cb_target_hips(const cb_target *target);

// The lowest level of the model as last posed, counting its arms as `arm_lift` higher.
double cb_target_lowest(const cb_target *target, double arm_lift);

#endif
