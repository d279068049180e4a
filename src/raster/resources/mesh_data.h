// Meshes to and from plain arrays, with all that the public cb_mesh_def has no room for.
#ifndef CB_RASTER_MESH_DATA_H
#define CB_RASTER_MESH_DATA_H

#include "base/budget.h"

#include <cubist/mesh.h>

#define CB_MAX_INFLUENCES 32

// A mesh's vertices times its morph targets.
#define CB_MAX_MORPH_OFFSETS (1 << 25)

// What is added to each vertex at a weight of 1: three floats a vertex, or NULL for nothing.
typedef struct cb_morph_target {
    const float *positions, *normals;
} cb_morph_target;

typedef struct cb_mesh_data {
    size_t vertex_count;
    const float *positions; // three a vertex
    const float *uvs;       // two, or NULL
    const float *normals;   // three, or NULL for flat faces
    const float *colors;    // four, or NULL: red, green and blue in linear light, and alpha
    size_t triangle_count;
    const uint32_t *triangles;

    // Each vertex has this many joints and weights; 0 in a mesh with no skin. A joint is a place in
    // the node's cb_binding. Weights are scaled to add up to 1; if none is positive, the first
    // joint gets it all.
    size_t influence_count;
    const uint16_t *joints;
    const float *weights;

    size_t target_count;
    const cb_morph_target *targets;

    // Or NULL. It stands in for the counts, positions, uvs, normals and triangles above.
    const cb_mesh_def *in_doubles;
} cb_mesh_data;

// Copies what it needs. What it takes from the budget stays taken.
cb_mesh *cb_mesh_build(const cb_mesh_data *data, cb_budget *budget, cb_error *error);

// The way back. Vertices are numbered in order of first use, normals are unit length, and
// influences come heaviest first. Release the result with free().
cb_mesh_data *cb_mesh_read(const cb_mesh *mesh, cb_budget *budget, cb_error *error);

#endif
