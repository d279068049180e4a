// One primitive's vertices, skin weights and morph targets, as a mesh.
#ifndef CB_FORMATS_GLTF_GEOMETRY_H
#define CB_FORMATS_GLTF_GEOMETRY_H

#include "formats/gltf/materials.h"

typedef struct cb_gltf_geometry {
    const cb_mesh *mesh;
    size_t joint_count; // how many a skin must have; 0 if the vertices name none
} cb_gltf_geometry;

// For a primitive of triangles that has positions. Those that differ only in their materials'
// colours and images share one.
const cb_gltf_geometry *cb_gltf_geometry_of(cb_gltf *file, const cb_field *primitive, int mode,
                                            const cb_gltf_uv_map *uv_map);

#endif
