// VRM: a glTF avatar that says which node is which part of the body.
#ifndef CB_FORMATS_GLTF_VRM_H
#define CB_FORMATS_GLTF_VRM_H

#include "formats/gltf/reader.h"

// Sets the model's facing, and its joints' `humanoid`. Other files are left as they are.
bool cb_gltf_read_vrm(cb_gltf *file, cb_model *model);

#endif
