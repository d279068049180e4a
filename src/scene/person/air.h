// The forces on what hangs from a person's back. They are worked out from the last moments of the
// clip, and never carried from one frame to the next.
#ifndef CB_SCENE_PERSON_AIR_H
#define CB_SCENE_PERSON_AIR_H

#include "scene/figure.h"

#define CB_AIR_LAGS 4

// Vectors are in the torso's frame.
typedef struct cb_air {
    cb_vec3 up;
    double height;             // of the torso's joint above the floor
    double gliding;            // 1 when prone and high up, falling to 0
    cb_vec3 drag[CB_AIR_LAGS]; // in units of the cloth's weight, each a little longer ago
    double phase;              // of the ripples, in degrees; they fit the loop
} cb_air;

cb_air cb_air_around(const cb_figure *person, double clip_time);

#endif
