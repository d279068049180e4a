// The default stage: a floor at y = 0 that fades into the background, and the light for it.
#ifndef CB_SCENE_PERSON_STAGE_H
#define CB_SCENE_PERSON_STAGE_H

#include "scene/scene.h"

#define CB_STAGE_NAME "stage"

// The model is scenery. It fades into the scene's background, so set that and the light first.
// `travel` is how far from the middle a figure will go.
const cb_model *cb_stage_create(cb_scene *scene, double travel, cb_error *error);

cb_color cb_stage_background(void);
cb_light cb_stage_light(void);

#endif
