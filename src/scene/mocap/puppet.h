// A humanoid in one pose: setting it from a person's parts, reading those back, and adjusting it.
#ifndef CB_SCENE_MOCAP_PUPPET_H
#define CB_SCENE_MOCAP_PUPPET_H

#include "scene/mocap/humanoid.h"
#include "scene/mocap/performer.h"

// Each array has an entry for each of the humanoid's joints.
typedef struct cb_puppet {
    const cb_humanoid *h;
    cb_joint_pose *pose;
    cb_mat4 *matrices; // to the model's frame
    cb_quat *turns;    // scratch
    bool *moved;       // scratch
    cb_store store;
} cb_puppet;

// Destroy the puppet even if this fails. `budget` may be NULL.
bool cb_puppet_create(cb_puppet *puppet, const cb_humanoid *h, cb_budget *budget, cb_error *error);
void cb_puppet_destroy(cb_puppet *puppet);

// Turns every part as the source's is, and stands it as far from the floor. Returns the way that
// this took it from its place at rest.
cb_vec3 cb_puppet_imitate(cb_puppet *puppet, const cb_body_pose *source);

// Takes the pose that one of the model's own clips has at a time.
void cb_puppet_play(cb_puppet *puppet, const cb_clip *clip, double time);

// The way back from either.
void cb_puppet_read(const cb_puppet *puppet, cb_body_pose *pose);

// As cb_rest_limb_point.
cb_vec3 cb_puppet_limb_point(const cb_puppet *puppet, int limb, int which);

// From the upright frame to that of the part that a joint turns with, in the model's frame.
cb_quat cb_puppet_part_axes(const cb_puppet *puppet, int joint);

// The height above the floor of the parts from `first` to `last`; infinite if they have no flesh.
double cb_puppet_gap(const cb_puppet *puppet, int first, int last);

// Moves a joint and all that it carries, in the model's frame. Only the matrices change.
void cb_puppet_shift(cb_puppet *puppet, int joint, cb_mat4 change);

// The same for the whole body.
void cb_puppet_travel(cb_puppet *puppet, cb_vec3 way);

// Makes a joint's pose agree with the matrices again.
void cb_puppet_settle(cb_puppet *puppet, int joint);

#endif
