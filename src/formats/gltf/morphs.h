#ifndef CB_FORMATS_GLTF_MORPHS_H
#define CB_FORMATS_GLTF_MORPHS_H

#include "formats/gltf/reader.h"

// The name and the weight at rest of each morph target of each node that is drawn.
bool cb_gltf_read_morphs(cb_gltf *file, cb_model *model);

#endif
