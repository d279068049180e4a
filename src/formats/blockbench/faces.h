// The faces of a file's cubes and meshes, on their way to becoming the model's meshes.
#ifndef CB_FORMATS_BLOCKBENCH_FACES_H
#define CB_FORMATS_BLOCKBENCH_FACES_H

#include "formats/blockbench/outliner.h"
#include "formats/blockbench/textures.h"

#define CB_BB_MAX_FACES 500000
#define CB_BB_MAX_CORNERS 64

// A triangle or a quadrilateral, counter-clockwise, in its group's frame.
typedef struct cb_bb_face {
    const cb_bb_group *group;
    size_t place; // in the order of the file
    int corner_count;
    cb_vec3 corners[4];
    cb_vec2 uvs[4];
    const cb_vec3 *normals[4]; // of any length; the first is NULL for a flat face
    cb_bb_look look;
} cb_bb_face;

// Start with the first two, and free `at` afterwards.
typedef struct cb_bb_faces {
    cb_bb_project *project;
    cb_bb_textures *textures;
    cb_bb_face *at;
    size_t count, capacity;
} cb_bb_faces;

// What cubes and meshes have in common.
typedef struct cb_bb_element {
    cb_field field;
    const cb_bb_group *group;
    cb_vec3 origin, angles;
} cb_bb_element;

bool cb_bb_append_face(cb_bb_faces *faces, cb_bb_face face);

// Adds a face whose corners and UVs are set, the UVs in the file's units. `field` is the face in
// the file, which names the texture.
bool cb_bb_add_face(cb_bb_faces *faces, const cb_bb_element *element, const cb_field *field,
                    cb_bb_face face);

// The steps, in order.
bool cb_bb_read_cube(cb_bb_faces *faces, const cb_bb_element *element);
bool cb_bb_read_mesh(cb_bb_faces *faces, const cb_bb_element *element);
bool cb_bb_settle_shared_planes(cb_bb_faces *faces);
cb_model *cb_bb_build_model(cb_bb_faces *faces, const cb_bb_outliner *outliner);

#endif
