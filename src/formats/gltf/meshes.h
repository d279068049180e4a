// A glTF mesh: a list of primitives, each with a material, that share their morph weights.
#ifndef CB_FORMATS_GLTF_MESHES_H
#define CB_FORMATS_GLTF_MESHES_H

#include "formats/gltf/geometry.h"

typedef struct cb_gltf_primitive {
    const cb_gltf_geometry *geometry;
    const cb_surface *surface;
} cb_gltf_primitive;

typedef struct cb_gltf_mesh {
    cb_field field;
    cb_gltf_primitive *primitives; // those that have triangles
    size_t primitive_count, target_count;
} cb_gltf_mesh;

const cb_gltf_mesh *cb_gltf_mesh_at(cb_gltf *file, cb_field reference);

#endif
