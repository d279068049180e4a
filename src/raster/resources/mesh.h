// A mesh as the vertex stage reads it.
#ifndef CB_RASTER_MESH_H
#define CB_RASTER_MESH_H

#include "raster/raster.h"

enum {
    CB_PART_FACES = 256,
    CB_BLOCK_VERTICES = 3 * CB_PART_FACES, // a mesh that deforms has only triangles
    CB_PLANE_GROUP = 16,                   // the widest vector
};

// The planes of consecutive faces, a coefficient a row: x·a + y·b + z·c + d is the distance in
// front of the face.
typedef struct cb_plane_group {
    float a[CB_PLANE_GROUP], b[CB_PLANE_GROUP], c[CB_PLANE_GROUP], d[CB_PLANE_GROUP];
} cb_plane_group;

// Two rows of four floats. A flat mesh's normals are zero.
typedef struct cb_vertex {
    float position[3], u;
    float normal[3], v;
} cb_vertex;

static inline cb_vec3 cb_vec3_of_floats(const float *v) {
    return (cb_vec3){v[0], v[1], v[2]};
}

typedef struct cb_vertex_color {
    float rgba[4];
} cb_vertex_color;

// A face is a triangle or a parallelogram. These are its corners among its part's vertices; a
// triangle repeats the third.
typedef struct cb_corner_indices {
    uint16_t at[4];
} cb_corner_indices;

// Up to CB_PART_FACES consecutive faces: the unit of frustum culling, and of work for a thread.
typedef struct cb_mesh_part {
    float centre[4], reach[4];    // of the bounding box; the fourth values are padding
    const cb_plane_group *planes; // NULL in a mesh that can deform
    int32_t face_count;
    bool has_quads; // some of its faces are parallelograms
    bool convex;    // so it cannot shadow itself
    bool closed;    // it is convex and has no gap
    bool smooth;    // its vertices have normals

    // Its own vertices, in order of first use. The last is repeated to fill a whole vector.
    int32_t vertex_count;
    const cb_vertex *vertices;
    const cb_vertex_color *colors; // or NULL
    const cb_corner_indices *indices;
} cb_mesh_part;

static inline size_t cb_padded(size_t vertex_count) {
    return (vertex_count + CB_PLANE_GROUP - 1) / CB_PLANE_GROUP * CB_PLANE_GROUP;
}

// A vertex's influences come heaviest first, and add up to 1.
typedef struct cb_influence {
    uint32_t bone;
    float weight;
} cb_influence;

// What one morph target adds to some consecutive vertices of a block. `first` and `count` are
// even, so that the floats make whole vectors.
typedef struct cb_morph_run {
    uint32_t target;
    uint16_t first, count;
    const cb_vertex *offsets;
} cb_morph_run;

// Vertices that are deformed together: those of one part, or some of the landmarks.
typedef struct cb_vertex_block {
    const cb_vertex *vertices;
    size_t count;                   // with the padding
    const cb_influence *influences; // `stride` a vertex, of which the first `depth` may have weight
    size_t stride, depth;
    const cb_morph_run *runs;
    size_t run_count;
} cb_vertex_block;

// Where a block goes when it is deformed.
typedef struct cb_deformed_block {
    cb_vertex *vertices;
    cb_vertex_color *colors; // NULL unless the deformation is painted
    cb_bounds box;
    bool invisible; // painted, and with no alpha anywhere
} cb_deformed_block;

struct cb_mesh {
    cb_bounds bounds;
    size_t face_count, part_count;
    cb_plane_group *planes;
    cb_mesh_part *parts;

    bool has_uvs, has_normals;
    size_t vertex_count; // of all parts, with their padding
    cb_vertex *vertices; // and then the landmarks, here and in the arrays beside it
    cb_vertex_color *colors;
    uint32_t *origins; // the number that each vertex had in the source
    cb_corner_indices *indices;

    // The rest is empty unless the mesh can deform.
    size_t landmark_count, block_count;
    cb_vertex_block *blocks; // one for each part, and then the landmarks'
    size_t bone_count, influence_stride, target_count;
    cb_mesh_bone *bones;
    cb_influence *influences;
    cb_morph_run *runs;
    cb_vertex *offsets;
};

void cb_part_set_box(cb_mesh_part *part, cb_bounds box);

#endif
