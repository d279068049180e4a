// Which way the middle joint of a limb bends.
#ifndef CB_SCENE_RIG_HINGE_H
#define CB_SCENE_RIG_HINGE_H

#include "scene/model.h"

// The unit axis, in the joint's frame, about which a positive turn folds the limb. `upper` and
// `lower` lead from the joint to the limb's two ends, at rest.
//
// The joint's limits decide if they can. Failing that it is the way the limb is bent now, or is at
// rest; and a straight limb folds `towards` that direction of the model.
cb_vec3 cb_hinge_axis(const cb_model *model, int joint, cb_quat rotation, cb_vec3 upper,
                      cb_vec3 lower, cb_vec3 towards);

#endif
