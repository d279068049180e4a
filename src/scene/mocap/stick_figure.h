// Finding the limbs of a model. Its tree is redrawn as a capture of one pose would have it, with
// bones alone, so that the same search serves both.
#ifndef CB_SCENE_MOCAP_STICK_FIGURE_H
#define CB_SCENE_MOCAP_STICK_FIGURE_H

#include "scene/mocap/humanoid.h"

// Starts from the joints' rest matrices and flesh. Sets their boxes, `has_flesh` and `has_limbs`,
// and with those the limbs and the head. False means no memory.
bool cb_find_limbs_in_model(cb_humanoid *h, const cb_model *model, cb_budget *budget,
                            cb_error *error);

#endif
