// Holding planted feet still, and hands and feet above the floor.
#ifndef CB_SCENE_MOCAP_PLANT_H
#define CB_SCENE_MOCAP_PLANT_H

#include "scene/mocap/performer.h"

// `clip` plays the performer on the model, and must last as long as the result, which shares the
// channels that did not change.
cb_clip *cb_plant_footfalls(cb_scene *scene, const cb_model *model, const cb_clip *clip,
                            const cb_performer *performer, cb_error *error);

#endif
