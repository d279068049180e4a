// From the scene's figures to the tree, with every model expanded.
#ifndef CB_FORMATS_WRITERS_GLTF_GROW_H
#define CB_FORMATS_WRITERS_GLTF_GROW_H

#include "formats/writers/gltf/tree.h"

#define CB_MAX_EXPORT_NODES 1000000

// Lists the nodes and meshes, and writes the skins.
void cb_glb_grow_tree(cb_glb_tree *tree, const cb_scene *scene);

#endif
