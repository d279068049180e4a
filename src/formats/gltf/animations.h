#ifndef CB_FORMATS_GLTF_ANIMATIONS_H
#define CB_FORMATS_GLTF_ANIMATIONS_H

#include "formats/gltf/reader.h"

// A clip for each animation. The nodes must have their joints and morphs by now.
bool cb_gltf_read_animations(cb_gltf *file, cb_model_origin *origin);

#endif
