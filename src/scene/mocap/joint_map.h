// The user's say in which joints are which, and what to tell them when it is needed.
#ifndef CB_SCENE_MOCAP_JOINT_MAP_H
#define CB_SCENE_MOCAP_JOINT_MAP_H

#include "scene/mocap/body.h"
#include "scene/mocap/mocap.h"

// cb_body_find, starting from the map. The error names the limbs that are still missing.
bool cb_body_find_with_map(const cb_study *study, cb_joint_map map, cb_body *body, cb_error *error);

#endif
