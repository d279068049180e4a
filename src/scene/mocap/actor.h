// A capture as a performer: its body is found, how it stands, and the axes of its joints.
#ifndef CB_SCENE_MOCAP_ACTOR_H
#define CB_SCENE_MOCAP_ACTOR_H

#include "scene/mocap/mocap.h"
#include "scene/mocap/performer.h"

typedef struct cb_actor {
    cb_motion grafted; // in place of a motion that lacks limbs
    bool lacks[CB_BODY_LIMBS];
    cb_study study;
    cb_body body;
    cb_stance stance;
    cb_part_mounts mounts;
    cb_contacts contacts;
    int feet[2]; // the ball of each foot
    int *needed; // the joints that the body depends on, in order
    int needed_count;
    cb_rigid *pose; // of the row in hand
} cb_actor;

// Destroy the actor even if this fails.
bool cb_actor_create(cb_actor *actor, const cb_motion *motion, cb_retarget_options options,
                     cb_budget *budget, cb_error *error);
void cb_actor_destroy(cb_actor *actor);

cb_performer cb_actor_performer(cb_actor *actor);

#endif
