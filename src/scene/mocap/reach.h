// Bringing a puppet's hand or foot to a place, with the least change to its limb.
#ifndef CB_SCENE_MOCAP_REACH_H
#define CB_SCENE_MOCAP_REACH_H

#include "scene/mocap/puppet.h"

// In the model's frame.
typedef struct cb_limb_goal {
    int limb;
    cb_vec3 tip;  // its height is only a first guess
    cb_quat turn; // of the hand or the foot, as cb_puppet_part_axes gives it
    double gap;   // as cb_limb_gap gives it
} cb_limb_goal;

// The height above the floor of the hand or the foot, or with none, of the last bone.
double cb_limb_gap(const cb_puppet *puppet, int limb);

// Only the goal's turn.
void cb_turn_limb_end(cb_puppet *puppet, cb_limb_goal goal);

// A limb of one piece cannot bend, so it slides in its socket instead.
void cb_limb_reach(cb_puppet *puppet, cb_limb_goal goal);

#endif
