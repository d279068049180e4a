// The camera as a scene file spells it.
#ifndef CB_POSER_EDIT_CAMERA_JSON_H
#define CB_POSER_EDIT_CAMERA_JSON_H

#include "scene/camera.h"

#include <jansson.h>

// A new root, with those of the camera's values written in that `root` does not already give.
// NULL means no memory.
json_t *cb_json_with_camera(json_t *root, const cb_camera *camera);

bool cb_same_camera(const cb_camera *a, const cb_camera *b);

#endif
