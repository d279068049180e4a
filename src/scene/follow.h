// Where a following camera has to be.
#ifndef CB_SCENE_FOLLOW_H
#define CB_SCENE_FOLLOW_H

#include "scene/scene.h"

// Where the first figure stands, smoothed over its stride, with nothing along the camera's `up`.
// Zero when the camera does not follow. It depends on `time` alone, never on an earlier frame.
cb_vec3 cb_follow_point(const cb_scene *scene, const cb_camera *camera, double time);

// The frame of a mounted camera's joint, without its scale. The camera looks down -Z.
cb_mat4 cb_mount_frame(const cb_scene *scene, int joint, double time);

// The camera as its mount has carried it since time 0.
cb_camera cb_camera_carried(const cb_scene *scene, cb_camera camera, double time);

#endif
