// The cube-person's postures and cycles, played by any other humanoid.
#ifndef CB_SCENE_PERSON_STAND_IN_H
#define CB_SCENE_PERSON_STAND_IN_H

#include "scene/person/posture.h"
#include "scene/scene.h"

// As cb_preset_apply and cb_builtin_clip_create.
bool cb_stand_in_posture(const cb_model *model, const cb_posture *posture, cb_joint_pose *pose,
                         bool *posed, cb_error *error);
cb_clip *cb_stand_in_cycle(cb_scene *scene, const cb_model *model, const cb_cycle *cycle,
                           cb_error *error);

#endif
