// A capture of part of a body, such as one from the waist up, is given the limbs that it lacks.
// They never move, and everything after this can count on four.
#ifndef CB_SCENE_MOCAP_GRAFT_H
#define CB_SCENE_MOCAP_GRAFT_H

#include "scene/mocap/body.h"

// `body` has both arms or both legs, and is renumbered and completed. `whole` gets a list of joints
// of its own, for free(), and borrows all else from the study's motion.
bool cb_graft_limbs(const cb_study *study, cb_body *body, cb_motion *whole, cb_error *error);

#endif
