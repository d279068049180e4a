// The scene's motion as the first animation, and then each model file's other clips.
#ifndef CB_FORMATS_WRITERS_GLTF_ANIMATIONS_H
#define CB_FORMATS_WRITERS_GLTF_ANIMATIONS_H

#include "formats/writers/gltf/tree.h"

void cb_glb_write_animations(const cb_glb_tree *tree);

#endif
