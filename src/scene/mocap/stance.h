// How a motion stands in its own world: which way is up, where the floor is, which way it faces
// and how large it is. Files state none of these.
#ifndef CB_SCENE_MOCAP_STANCE_H
#define CB_SCENE_MOCAP_STANCE_H

#include "scene/mocap/body.h"

#define CB_HEIGHT_IN_LEGS 2.05 // a leg being from hip to ankle

typedef struct cb_stance {
    cb_vec3 up;       // one of the file's axes
    cb_vec3 origin;   // on the floor, under the figure as it starts
    cb_quat rotation; // takes `up` to +Y, and the way the figure first faces to +Z
    double height;    // of a standing person of this size; never 0
} cb_stance;

// `body` is NULL for a skeleton that does not have four limbs.
cb_stance cb_stance_find(const cb_study *study, const cb_body *body);

// How far a point is above the floor.
double cb_stance_elevation(const cb_stance *stance, cb_vec3 point);

#endif
