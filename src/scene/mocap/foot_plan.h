// Where the feet must be on each row for planted ones to stay put, and the hips for the legs to
// reach them with about the bend that they have. All is in the upright frame.
#ifndef CB_SCENE_MOCAP_FOOT_PLAN_H
#define CB_SCENE_MOCAP_FOOT_PLAN_H

#include "scene/mocap/footfalls.h"
#include "scene/mocap/reach.h"

// One limb on one row, as the clip has it.
typedef struct cb_sighting {
    cb_vec3 root, tip;
    cb_quat turn; // of the hand or the foot
    double gap;
} cb_sighting;

// Each array has an entry a row.
typedef struct cb_limb_plan {
    cb_sighting *seen;
    cb_vec3 *tilts;  // of the end, as exponential maps
    cb_vec3 *shifts; // of the tip
    double *depths;  // of the end's lowest point under the tip, once it is tilted
} cb_limb_plan;

typedef struct cb_foot_plan {
    cb_limb_plan limbs[CB_BODY_LIMBS];
    double *sinks; // of the whole body
} cb_foot_plan;

// `clip` plays the performer on the puppet's model. The arrays are in the puppet's store.
bool cb_foot_plan_make(cb_foot_plan *plan, cb_puppet *puppet, const cb_clip *clip,
                       const cb_performer *performer, cb_error *error);

cb_limb_goal cb_foot_plan_goal(const cb_foot_plan *plan, const cb_humanoid *h, int limb,
                               size_t row);

#endif
