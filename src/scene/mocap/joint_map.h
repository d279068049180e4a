// The user's say in which joints are which, and what to tell them when it is needed.
#ifndef CB_SCENE_MOCAP_JOINT_MAP_H
#define CB_SCENE_MOCAP_JOINT_MAP_H

#include "scene/mocap/body.h"
#include "scene/mocap/mocap.h"

// cb_body_find, starting from the map. Limbs may stay missing, with a warning that names them, if
// both arms or both legs are known for what they are.
bool cb_body_find_with_map(const cb_study *study, cb_retarget_options options, cb_body *body,
                           cb_error *error);

#endif
