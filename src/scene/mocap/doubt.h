// Whether the four limbs that were found are really a person's. Any tree with two pairs of twin
// branches has some: a hand, a crab, an elephant.
#ifndef CB_SCENE_MOCAP_DOUBT_H
#define CB_SCENE_MOCAP_DOUBT_H

#include "scene/mocap/body.h"

// `body` need not be whole.
bool cb_is_a_hand(const cb_study *study, const cb_body *body);

// What is unlike a person about a whole body, to follow "it", or NULL.
const char *cb_body_doubt(const cb_study *study, const cb_body *body, bool rest_is_standing);

#endif
