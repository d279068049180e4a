// Triangle meshes.
#ifndef CUBIST_MESH_H
#define CUBIST_MESH_H

#include <cubist/error.h>
#include <cubist/export.h>
#include <cubist/vector.h>

#include <stddef.h>
#include <stdint.h>

CB_BEGIN_C

#define CB_MAX_MESH_TRIANGLES (1 << 23)

typedef struct cb_mesh cb_mesh;

typedef struct cb_mesh_def {
    size_t vertex_count;
    const cb_vec3 *positions;
    const cb_vec2 *uvs;     // or NULL; (0,0) is the image's top-left corner
    const cb_vec3 *normals; // or NULL for flat faces
    size_t triangle_count;
    const uint32_t *triangles; // three indices each, counter-clockwise from the front
} cb_mesh_def;

// Copies what it needs. Two triangles in a row, (a, b, c) and (a, c, d), that make a flat
// parallelogram are drawn as one face, in about half the time.
CB_API cb_mesh *cb_mesh_create(const cb_mesh_def *def, cb_error *error);

// The cube spans -1..1, with the whole texture upright on each side.
CB_API cb_mesh *cb_mesh_create_cube(cb_error *error);

// The cube's top face, at y = 0.
CB_API cb_mesh *cb_mesh_create_plane(cb_error *error);

CB_API void cb_mesh_destroy(cb_mesh *mesh);

CB_END_C

#endif
