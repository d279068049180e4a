#include "formats/gltf/instances.h"

bool cb_gltf_read_instances(cb_gltf *file, const cb_field *node, cb_gltf_instances *instances) {
    static const char *const keys[CB_WEIGHT] = {
        [CB_TRANSLATION] = "TRANSLATION", [CB_ROTATION] = "ROTATION", [CB_SCALE] = "SCALE"};
    cb_field extensions, field = cb_gltf_extension(node, "EXT_mesh_gpu_instancing", &extensions);
    cb_field attributes = cb_member(&field, "attributes");
    *instances = (cb_gltf_instances){.count = 1};
    bool counted = false;
    for (cb_channel_kind kind = CB_TRANSLATION; kind < CB_WEIGHT; kind++) {
        const cb_gltf_accessor **part = &instances->parts[kind];
        if (!cb_gltf_optional_accessor(file, cb_member(&attributes, keys[kind]),
                                       1u << cb_channel_width(kind), part)) {
            return false;
        }
        if (*part && counted && (*part)->count != instances->count) {
            return cb_reject(&attributes, "accessors[%zu] has %zu elements, not %zu as the others",
                             (*part)->field.index, (*part)->count, instances->count);
        }
        instances->count = *part ? (*part)->count : instances->count;
        counted |= *part != NULL;
    }
    return true;
}

cb_mat4 cb_gltf_instance_matrix(const cb_gltf_instances *instances, size_t instance) {
    const cb_gltf_accessor *const *parts = instances->parts;
    cb_joint_pose pose = CB_JOINT_AT_REST;
    if (parts[CB_TRANSLATION]) {
        pose.offset = cb_gltf_vec3(parts[CB_TRANSLATION], instance);
    }
    if (parts[CB_ROTATION]) {
        double q[4];
        cb_gltf_element(parts[CB_ROTATION], instance, q);
        pose.rotation = cb_quat_normalize((cb_quat){q[0], q[1], q[2], q[3]});
    }
    if (parts[CB_SCALE]) {
        pose.scale = cb_gltf_vec3(parts[CB_SCALE], instance);
    }
    return cb_joint_pose_matrix(&pose);
}
