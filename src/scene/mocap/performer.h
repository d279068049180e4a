// What every source of motion comes down to, and every humanoid can be posed from: how a person's
// parts are turned, where the hips are, and how far it all is from the floor.
#ifndef CB_SCENE_MOCAP_PERFORMER_H
#define CB_SCENE_MOCAP_PERFORMER_H

#include "scene/mocap/contact.h"
#include "scene/mocap/parts.h"
#include "scene/mocap/rows.h"

// In the upright frame of axes.h, and in the source's own units.
typedef struct cb_body_pose {
    cb_quat turns[CB_BODY_TURNS];   // from standing with the arms down
    cb_vec3 reaches[CB_BODY_LIMBS]; // from shoulder to wrist, and from hip to ankle
    cb_vec3 hips;                   // the way that they have come; their height is not used
    cb_clearance clearance;
    cb_vec3 ankles[2], toes[2]; // from anywhere on the floor
    double leg_length;
} cb_body_pose;

typedef struct cb_performer {
    cb_timing timing;
    void (*pose)(void *self, size_t row, cb_body_pose *pose);
    void *self;
} cb_performer;

#endif
