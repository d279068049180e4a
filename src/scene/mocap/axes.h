// Directions and frames of a body. Upright, it stands along +Y and faces +Z, with its left at +X.
#ifndef CB_SCENE_MOCAP_AXES_H
#define CB_SCENE_MOCAP_AXES_H

#include "scene/mocap/motion.h"

#include <stdbool.h>

#define CB_LEFT ((cb_vec3){1, 0, 0})
#define CB_UP ((cb_vec3){0, 1, 0})
#define CB_DOWN ((cb_vec3){0, -1, 0})
#define CB_FORWARD ((cb_vec3){0, 0, 1})

#define CB_COS_5 0.996
#define CB_COS_25 0.906
#define CB_COS_35 0.819

// The rotation that takes +Y to `up`, and +X as near to `left` as that allows.
cb_quat cb_quat_facing(cb_vec3 up, cb_vec3 left);

// Riggers line joints up with the parts they move, so a direction near an axis is that axis.
cb_vec3 cb_snap_to_axis(cb_vec3 v, double cosine);

bool cb_is_near(cb_vec3 a, cb_vec3 b, double cosine);

// A direction of the file's world, as seen from within a joint.
cb_vec3 cb_within(const cb_rigid *joint, cb_vec3 direction);

// The hinge of a limb that was swung from the body's side without twisting.
cb_vec3 cb_untwisted_hinge(cb_quat torso, cb_vec3 bone);

// The turn about `axis` that puts a limb's two ends `distance` apart. `upper` and `lower` lead to
// them from the hinge, and a positive turn folds the limb.
double cb_hinge_turn(cb_vec3 upper, cb_vec3 lower, cb_vec3 axis, double distance);

#endif
