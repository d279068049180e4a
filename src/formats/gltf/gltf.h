// glTF 2.0: .gltf, .glb and .vrm. docs/gltf.md says what is read.
#ifndef CB_FORMATS_GLTF_GLTF_H
#define CB_FORMATS_GLTF_GLTF_H

#include "formats/model_file.h"

// A cb_model_reader.
cb_model *cb_gltf_read(const cb_model_file *input, cb_error *error);

#endif
