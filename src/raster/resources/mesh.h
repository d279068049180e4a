// A mesh as the vertex stage reads it.
#ifndef CB_RASTER_MESH_H
#define CB_RASTER_MESH_H

#include "raster/raster.h"

// A triangle or a parallelogram. A triangle repeats its third corner. What a lane reads at once is
// in rows of four floats.
typedef struct cb_corners {
    float x[4], y[4], z[4];
    float u[4], v[4];
} cb_corners;

static inline bool cb_is_triangle(const cb_corners *face) {
    return face->x[2] == face->x[3] && face->y[2] == face->y[3] && face->z[2] == face->z[3];
}

// The first three corners' normals; a parallelogram's fourth follows from them.
typedef struct cb_corner_normals {
    float x[4], y[4], z[4];
} cb_corner_normals;

enum {
    CB_PART_FACES = 256,
    CB_PLANE_GROUP = 16, // the widest vector
};

// The planes of consecutive faces, a coefficient a row: x·a + y·b + z·c + d is the distance in
// front of the face.
typedef struct cb_plane_group {
    float a[CB_PLANE_GROUP], b[CB_PLANE_GROUP], c[CB_PLANE_GROUP], d[CB_PLANE_GROUP];
} cb_plane_group;

// Up to CB_PART_FACES consecutive faces: the unit of frustum culling, and of work for a thread.
typedef struct cb_mesh_part {
    float centre[4], reach[4]; // of the bounding box; the fourth values are padding
    const cb_corners *faces;
    const cb_corner_normals *normals; // NULL where every face is flat
    const cb_plane_group *planes;
    int32_t face_count;
    bool convex; // so it cannot shadow itself
} cb_mesh_part;

struct cb_mesh {
    cb_bounds bounds;
    size_t face_count, part_count;
    cb_corners *faces;
    cb_corner_normals *normals;
    cb_plane_group *planes;
    cb_mesh_part *parts;
};

#endif
