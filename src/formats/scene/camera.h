// The "camera" of a scene file. What it leaves out is worked out from the nodes.
#ifndef CB_FORMATS_SCENE_CAMERA_H
#define CB_FORMATS_SCENE_CAMERA_H

#include "formats/scene/loader.h"
#include "scene/framing.h"

bool cb_load_camera(cb_loader *loader, cb_field field);

// A name, "TURN,TILT" or [turn, tilt]. An absent field changes nothing.
bool cb_read_angle(cb_field field, cb_framing *framing);

#endif
