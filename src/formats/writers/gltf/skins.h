// A model's bindings, as glTF skins.
#ifndef CB_FORMATS_WRITERS_GLTF_SKINS_H
#define CB_FORMATS_WRITERS_GLTF_SKINS_H

#include "formats/writers/gltf/tree.h"

// `made` has the glTF node of each of the model's.
int cb_glb_add_skin(cb_glb_tree *tree, const cb_glb_actor *actor, const int *made,
                    const cb_binding *binding);

#endif
