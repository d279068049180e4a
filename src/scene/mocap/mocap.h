// Playing captured motion: on the file's own bones, or on any humanoid.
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

// All zeros is the default.
typedef struct cb_retarget_options {
    cb_joint_map map;
    cb_error *warning; // or NULL; gets a message if the body is partial, or may not be a person's
    bool plant_feet;
} cb_retarget_options;

// The motion as a clip for any humanoid.
cb_clip *cb_retarget(cb_scene *scene, const cb_motion *motion, const cb_model *model,
                     cb_retarget_options options, cb_error *error);

// One humanoid's clip as a clip for another.
cb_clip *cb_retarget_clip(cb_scene *scene, const cb_model *from, const cb_clip *clip,
                          const cb_model *model, bool plant_feet, cb_error *error);

// A humanoid's clip with its planted feet held still, and its hands and feet above the floor. The
// result shares channels with `clip`.
cb_clip *cb_plant_feet(cb_scene *scene, const cb_model *model, const cb_clip *clip,
                       cb_error *error);

#endif
