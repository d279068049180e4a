// Materials, with their textures, samplers and images.
#ifndef CB_FORMATS_WRITERS_GLTF_MATERIALS_H
#define CB_FORMATS_WRITERS_GLTF_MATERIALS_H

#include "formats/writers/gltf/atlas.h"
#include "formats/writers/gltf/document.h"

// `atlas` takes the place of the surface's texture, unless it is NULL.
int cb_glb_add_material(cb_glb *glb, const cb_surface *surface, const cb_glb_atlas *atlas);

#endif
