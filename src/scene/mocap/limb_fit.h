// Picking a limb's three joints out of a chain that may also hold a collar bone, twist bones,
// bones of no length and fingers.
#ifndef CB_SCENE_MOCAP_LIMB_FIT_H
#define CB_SCENE_MOCAP_LIMB_FIT_H

#include "scene/mocap/body.h"

// Looks along the chain that comes down from `top` to `through` and goes on by main children.
// `kind` is CB_ARMS or CB_LEGS. Joints that `limb` already has are kept. Returns how good the best
// fit is, or 0, with `limb` untouched, if there is none.
double cb_limb_fit(const cb_study *study, int kind, int top, int through, cb_source_limb *limb);

#endif
