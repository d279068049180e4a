// Where a following camera has to be.
#ifndef CB_SCENE_FOLLOW_H
#define CB_SCENE_FOLLOW_H

#include "scene/scene.h"

// Where the first figure stands, smoothed over its stride, with nothing along the camera's `up`.
// Zero when the camera does not follow. It depends on `time` alone, never on an earlier frame.
cb_vec3 cb_follow_point(const cb_scene *scene, const cb_camera *camera, double time);

#endif
