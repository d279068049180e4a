// Playing any performer on any humanoid. mocap.h has the same for captures and for models' clips.
#ifndef CB_SCENE_MOCAP_RETARGET_H
#define CB_SCENE_MOCAP_RETARGET_H

#include "scene/mocap/performer.h"

// The scene owns the clip.
cb_clip *cb_retarget_performer(cb_scene *scene, const cb_performer *performer,
                               const cb_model *model, cb_error *error);

#endif
