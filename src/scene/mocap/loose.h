// Branches of a model's tree that belong to a part of its body, and do not hang from it: feet that
// an animator places by IK, a sleeve beside its arm, or everything, in a model with no hierarchy.
#ifndef CB_SCENE_MOCAP_LOOSE_H
#define CB_SCENE_MOCAP_LOOSE_H

#include "scene/mocap/humanoid.h"

// Gives each its carrier, and gives limbs the hands and feet that are among them. `root` is the
// joint that all four limbs hang from.
void cb_tie_loose_joints(cb_humanoid *h, const cb_model *model, int root);

bool cb_holds_a_limb(const cb_humanoid *h, const cb_model *model, int joint);

#endif
