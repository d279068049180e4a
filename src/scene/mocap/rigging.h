// Deciding, for every joint of a model whose limbs are known, what turns it and what carries it.
#ifndef CB_SCENE_MOCAP_RIGGING_H
#define CB_SCENE_MOCAP_RIGGING_H

#include "scene/mocap/humanoid.h"

// Also finds the spine and any loose hands and feet, and drops the flesh that must not prop the
// body up.
void cb_rig_humanoid(cb_humanoid *h, const cb_model *model);

#endif
