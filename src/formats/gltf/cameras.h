#ifndef CB_FORMATS_GLTF_CAMERAS_H
#define CB_FORMATS_GLTF_CAMERAS_H

#include "formats/gltf/reader.h"

// One for each node of the scene that has a camera, in the order of the hierarchy.
bool cb_gltf_read_cameras(cb_gltf *file, cb_model_origin *origin);

#endif
