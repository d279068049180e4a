// The model's tree: a joint for each node of the file, and below it a node for each primitive.
#ifndef CB_FORMATS_GLTF_TREE_H
#define CB_FORMATS_GLTF_TREE_H

#include "formats/gltf/reader.h"

// Counted once for each node that draws their mesh.
#define CB_GLTF_MAX_MORPHS 1000000

// The nodes must be in order and named. It gives those that are drawn their meshes and morphs.
cb_model *cb_gltf_build_tree(cb_gltf *file);

#endif
