// Asking a mesh about its shape, at rest or deformed: for picking, framing and highlights.
#ifndef CB_RASTER_MESH_QUERY_H
#define CB_RASTER_MESH_QUERY_H

#include "math/space.h"

#include <cubist/mesh.h>

#include <stdbool.h>

// ---- At rest ----

// A flat, convex face: a triangle or a parallelogram.
typedef struct cb_polygon {
    int corner_count;
    cb_vec3 corners[4];
    cb_vec2 uvs[4];
    double alphas[4]; // of the vertex colours; 1 without them
} cb_polygon;

cb_bounds cb_mesh_bounds(const cb_mesh *mesh);
size_t cb_mesh_face_count(const cb_mesh *mesh);
cb_polygon cb_mesh_face(const cb_mesh *mesh, size_t face);
bool cb_mesh_has_colors(const cb_mesh *mesh);
size_t cb_mesh_target_count(const cb_mesh *mesh);

// As the deform stage counts them, part by part and in whole vectors; 0 for a rigid mesh.
size_t cb_mesh_deformable_vertex_count(const cb_mesh *mesh);

// A mesh's bones are the joints that have some weight in it, so a big skeleton costs a small mesh
// nothing.
typedef struct cb_mesh_bone {
    size_t joint;   // as cb_mesh_data numbered it
    double share;   // of all the mesh's weight
    cb_vec3 centre; // the mean of the vertices, by their weights for this bone
} cb_mesh_bone;

size_t cb_mesh_bone_count(const cb_mesh *mesh);
const cb_mesh_bone *cb_mesh_bones(const cb_mesh *mesh);

// The bone with most weight at a point of a triangle, given as a share for each corner.
size_t cb_mesh_bone_at(const cb_mesh *mesh, size_t face, const double shares[3]);

// ---- Deformed ----

// A vertex mixes its bones' sixteen floats by its weights.
typedef struct cb_bone_pose {
    float rows[3][4]; // an affine matrix, from the mesh at rest
    float color[4];
} cb_bone_pose;

// Morph targets are added first, and then the bones move the result.
typedef struct cb_deformation {
    float *weights;      // one for each morph target, or NULL
    cb_bone_pose *bones; // one for each bone, or NULL
    bool painted;        // the bones' colours take the place of the vertex colours
} cb_deformation;

// The mean of the vertices, morph targets aside, for the cost of one point a bone.
cb_vec3 cb_mesh_skinned_centre(const cb_mesh *mesh, const cb_bone_pose *bones);

// Below, `deformation` may be NULL. Points have the same bits as those that are drawn.

typedef struct cb_face_search {
    // Faces come in runs, and a run is skipped if this says no to its box. It may be NULL.
    bool (*wants)(void *context, cb_bounds box);
    void (*take)(void *context, size_t index, const cb_polygon *face);
    void *context;
} cb_face_search;

void cb_mesh_search(const cb_mesh *mesh, const cb_deformation *deformation, cb_face_search search);

// Landmarks are the few vertices that stick out farthest around each bone and under each morph
// target. In any pose their hull is close to the mesh's. A mesh that cannot deform has none.
size_t cb_mesh_landmark_count(const cb_mesh *mesh);

// `bone` is the landmark's heaviest, or 0 in a mesh with no bones.
typedef void cb_landmark_fn(void *context, cb_vec3 point, size_t bone);

void cb_mesh_landmarks(const cb_mesh *mesh, const cb_deformation *deformation, cb_landmark_fn *take,
                       void *context);

#endif
