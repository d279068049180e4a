// A material's base colour, alpha and sidedness. The rest of it is only counted, for the notes.
#ifndef CB_FORMATS_GLTF_MATERIALS_H
#define CB_FORMATS_GLTF_MATERIALS_H

#include "formats/gltf/reader.h"

// Which texture coordinates a material reads, and the map that meshes apply to them as they load.
typedef struct cb_gltf_uv_map {
    int set; // or CB_NONE, with no texture
    double rows[2][3];
} cb_gltf_uv_map;

typedef struct cb_gltf_material {
    const cb_surface *surface; // NULL for the default, which is the same in glTF as in a scene
    cb_gltf_uv_map uv_map;
} cb_gltf_material;

// The default material if `reference` names none.
const cb_gltf_material *cb_gltf_material_at(cb_gltf *file, cb_field reference);

#endif
