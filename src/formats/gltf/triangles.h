// A primitive's list, strip or fan as plain triangles, over only the vertices that it uses.
// Several primitives often share one large set of vertices.
#ifndef CB_FORMATS_GLTF_TRIANGLES_H
#define CB_FORMATS_GLTF_TRIANGLES_H

#include "formats/gltf/reader.h"

enum { CB_GLTF_MODE_POINTS, CB_GLTF_MODE_TRIANGLES = 4, CB_GLTF_MODE_STRIP, CB_GLTF_MODE_FAN };

typedef struct cb_gltf_triangles {
    size_t count, vertex_count;
    uint32_t *corners;  // three a triangle, each a place in `elements`
    uint32_t *elements; // for each vertex, its place in the accessors
} cb_gltf_triangles;

// `mode` is one of the three for triangles, and there are `element_count` positions.
bool cb_gltf_read_triangles(cb_gltf *file, const cb_field *primitive, int mode,
                            size_t element_count, cb_store *store, cb_gltf_triangles *triangles);

#endif
