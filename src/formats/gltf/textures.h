// Textures: an image, decoded once however many use it, and a sampler.
#ifndef CB_FORMATS_GLTF_TEXTURES_H
#define CB_FORMATS_GLTF_TEXTURES_H

#include "formats/gltf/reader.h"

// Sets the surface's texture, filter and wrapping.
bool cb_gltf_apply_texture(cb_gltf *file, cb_field reference, cb_surface *surface);

#endif
