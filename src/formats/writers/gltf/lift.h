// Other renderers have no depth bias. So where a model's surfaces differ in theirs, each is moved
// outwards by a hair for each bias below its own. Moving none inwards opens no cracks.
#ifndef CB_FORMATS_WRITERS_GLTF_LIFT_H
#define CB_FORMATS_WRITERS_GLTF_LIFT_H

#include "formats/writers/draft.h"
#include "scene/model.h"

enum { CB_GLB_MOST_BIAS = 64 };

// By depth bias, from the least: how far out that goes, in the model's units.
typedef struct cb_glb_lifts {
    float of[2 * CB_GLB_MOST_BIAS + 1];
} cb_glb_lifts;

void cb_glb_find_lifts(const cb_model *model, cb_glb_lifts *lifts);
double cb_glb_lift_of(const cb_glb_lifts *lifts, const cb_surface *surface);

// From a node's frame at rest to its model's.
cb_mat4 cb_glb_rest_matrix(const cb_model *model, const cb_node *node);

// Moves each face `lift` along its normal, as measured after `rest`.
void cb_glb_lift(cb_draft *draft, const cb_mesh_data *mesh, cb_mat4 rest, double lift,
                 float *positions);

// Of a triangle of the mesh: unit length, or zero.
cb_vec3 cb_glb_face_normal(const cb_mesh_data *mesh, size_t triangle);

// How a triangle's texture coordinates change over the part of `move` that is in its plane.
cb_vec2 cb_glb_uv_change(const cb_mesh_data *mesh, size_t triangle, cb_vec3 move);

static inline cb_vec3 cb_glb_vector(const float *floats, size_t index) {
    return (cb_vec3){floats[3 * index], floats[3 * index + 1], floats[3 * index + 2]};
}

#endif
