// Finding limbs with no help from names: a body is a tree with two large pairs of twin branches.
#ifndef CB_SCENE_MOCAP_LIMB_PAIRS_H
#define CB_SCENE_MOCAP_LIMB_PAIRS_H

#include "scene/mocap/body.h"

// Looks under `root` for the limbs that `body` lacks.
void cb_find_limb_pairs(const cb_study *study, int root, cb_body *body);

#endif
