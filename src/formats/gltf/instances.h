// EXT_mesh_gpu_instancing: a node that draws its mesh in many places.
#ifndef CB_FORMATS_GLTF_INSTANCES_H
#define CB_FORMATS_GLTF_INSTANCES_H

#include "formats/gltf/accessor.h"

typedef struct cb_gltf_instances {
    size_t count;
    const cb_gltf_accessor *parts[CB_WEIGHT]; // by cb_channel_kind; any may be NULL
} cb_gltf_instances;

// An ordinary node has one instance, at the identity.
bool cb_gltf_read_instances(cb_gltf *file, const cb_field *node, cb_gltf_instances *instances);

cb_mat4 cb_gltf_instance_matrix(const cb_gltf_instances *instances, size_t instance);

#endif
