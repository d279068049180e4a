// What each joint of a model moves, as a few outermost points: enough to tell where a limb ends
// and when it touches the floor.
#ifndef CB_SCENE_MOCAP_FLESH_H
#define CB_SCENE_MOCAP_FLESH_H

#include "math/space.h"
#include "scene/model.h"

enum { CB_FLESH_POINTS = 26 }; // towards a cube's sides, edges and corners

// In the joint's own frame. All zeros is none.
typedef struct cb_flesh {
    int count;
    cb_vec3 points[CB_FLESH_POINTS];
} cb_flesh;

void cb_flesh_add(cb_flesh *flesh, cb_vec3 point);

// `flesh` holds one entry a joint, and starts empty. A skinned vertex goes to its heaviest joint.
void cb_flesh_measure(const cb_model *model, cb_flesh *flesh);

// The same as boxes that also hold their joints, for a model that has no skins.
void cb_flesh_measure_boxes(const cb_model *model, cb_flesh *flesh);

// `box`, grown to hold the flesh as `matrix` places it.
cb_bounds cb_flesh_bounds(const cb_flesh *flesh, cb_mat4 matrix, cb_bounds box);

// The least level along `up`, or infinity.
double cb_flesh_lowest(const cb_flesh *flesh, const cb_mat4 *matrix, cb_vec3 up);

// Where a bone that ran through the flesh from the joint would end.
cb_vec3 cb_flesh_tip(const cb_flesh *flesh);

#endif
