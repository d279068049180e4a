// Playing captured motion: on the file's own bones, or on a person.
// The scene owns what these return, and nothing in it refers to the motion.
#ifndef CB_SCENE_MOCAP_MOCAP_H
#define CB_SCENE_MOCAP_MOCAP_H

#include "scene/mocap/motion.h"
#include "scene/scene.h"

// The motion's bones as boxes, with its joint names, upright on the floor at about the size of the
// cube-person.
cb_model *cb_skeleton_model(cb_scene *scene, const cb_motion *motion, cb_error *error);

// The motion as a clip for the model that cb_skeleton_model made of it.
cb_clip *cb_skeleton_clip(cb_scene *scene, const cb_motion *motion, cb_error *error);

// Says that one of the cube-person's joints, such as "left_elbow", is this joint of the motion.
typedef struct cb_joint_pair {
    const char *ours, *theirs;
} cb_joint_pair;

// All zeros is an empty map. Joints that it leaves out are found as usual.
typedef struct cb_joint_map {
    const cb_joint_pair *pairs;
    size_t count;
} cb_joint_map;

// The motion as a clip for the cube-person, or for any model with the names of its limbs' joints.
cb_clip *cb_retarget(cb_scene *scene, const cb_motion *motion, const cb_model *model,
                     cb_joint_map map, cb_error *error);

#endif
