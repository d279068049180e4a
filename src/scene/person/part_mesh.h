// The faces of one part of the cube-person, about its joint.
#ifndef CB_SCENE_PERSON_PART_MESH_H
#define CB_SCENE_PERSON_PART_MESH_H

#include "scene/person/skin.h"

#define CB_PART_MAX_FACES 12

// A part is drawn in up to three coats, each with its own kind of material.
typedef enum cb_coat {
    CB_COAT_BASE,
    CB_COAT_SOLID,   // the overlay's faces that have opaque texels
    CB_COAT_PARTIAL, // and those that have texels to blend
    CB_COAT_COUNT,
} cb_coat;

typedef struct cb_part_mesh {
    cb_vec3 positions[4 * CB_PART_MAX_FACES];
    cb_vec2 uvs[4 * CB_PART_MAX_FACES];
    uint32_t triangles[6 * CB_PART_MAX_FACES];
    size_t vertex_count, triangle_count; // 0 when the skin leaves the coat empty
} cb_part_mesh;

void cb_part_mesh_build(cb_part_mesh *mesh, const cb_skin *skin, cb_part_id part, cb_coat coat);

#endif
