#include "formats/gltf/vrm.h"

#include "formats/gltf/hierarchy.h"

static bool assign_bone(cb_gltf *file, cb_model *model, const cb_field *bone) {
    cb_field reference = cb_member(bone, "node");
    const char *name = bone->key;
    if (!cb_read_string(cb_member(bone, "bone"), &name)) {
        return false;
    }
    if (!name || !cb_gltf_names_one(reference)) {
        return true;
    }
    const cb_gltf_node *node = cb_gltf_node_at(file, reference);
    if (!node) {
        return false;
    }
    model->joints[node->joint].humanoid = cb_gltf_text(file, bone, "%s", name);
    return model->joints[node->joint].humanoid != NULL;
}

// Version 0 has a list of {"bone": NAME, "node": N}, and version 1 has NAME: {"node": N}.
bool cb_gltf_read_vrm(cb_gltf *file, cb_model *model) {
    cb_field extensions, vrm = cb_gltf_extension(&file->root, "VRMC_vrm", &extensions);
    if (!vrm.json) {
        vrm = cb_member(&extensions, "VRM");
        model->origin.faces_back |= vrm.json != NULL;
    }
    cb_field humanoid = cb_member(&vrm, "humanoid"), bones = cb_member(&humanoid, "humanBones");
    bool read = true;
    for (size_t i = 0; read && i < json_array_size(bones.json); i++) {
        cb_field bone = cb_item(&bones, i);
        read = assign_bone(file, model, &bone);
    }
    for (cb_field bone = {0}; read && cb_next_member(&bones, &bone);) {
        read = assign_bone(file, model, &bone);
    }
    return read;
}
