// The steps that make a mesh from its source, in order.
#ifndef CB_RASTER_MESH_SOURCE_H
#define CB_RASTER_MESH_SOURCE_H

#include "raster/resources/mesh.h"

typedef struct cb_mesh_job {
    cb_mesh *mesh;
    cb_mesh_data from;        // with the counts and triangles of `in_doubles` filled in
    cb_budget *kept, passing; // for what the mesh keeps, and for what only these steps need
    cb_error *error;
} cb_mesh_job;

static inline cb_vec3 cb_source_position(const cb_mesh_data *from, size_t i) {
    return from->in_doubles ? from->in_doubles->positions[i]
                            : cb_vec3_of_floats(from->positions + 3 * i);
}

static inline cb_vec3 cb_source_normal(const cb_mesh_data *from, size_t i) {
    return from->in_doubles ? from->in_doubles->normals[i]
                            : cb_vec3_of_floats(from->normals + 3 * i);
}

static inline cb_vec2 cb_source_uv(const cb_mesh_data *from, size_t i) {
    return from->in_doubles ? from->in_doubles->uvs[i]
                            : (cb_vec2){from->uvs[2 * i], from->uvs[2 * i + 1]};
}

static inline bool cb_source_deforms(const cb_mesh_data *from) {
    return from->influence_count > 0 || from->target_count > 0;
}

// Zeroed memory that the mesh will keep.
static inline void *cb_mesh_job_allocate(const cb_mesh_job *job, size_t count, size_t item_size) {
    return cb_budget_allocate(job->kept, count, item_size, job->error);
}

// Zeroed memory that the step will free.
static inline void *cb_mesh_job_borrow(cb_mesh_job *job, size_t count, size_t item_size) {
    return cb_budget_allocate(&job->passing, count, item_size, job->error);
}

// One more than the highest joint that the mesh's vertices name; 1 with no skin.
size_t cb_source_joint_count(const cb_mesh_job *job);

// Pairs triangles into faces and cuts those into parts: sets the indices, the origins and the
// parts' counts.
bool cb_mesh_cut_into_parts(cb_mesh_job *job);

// Appends the landmarks to the origins.
bool cb_mesh_choose_landmarks(cb_mesh_job *job);

// Once the vertices are there: the blocks, with their influences and morph targets.
bool cb_mesh_add_blocks(cb_mesh_job *job);

#endif
