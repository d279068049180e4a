#include "formats/gltf/morphs.h"

#include "formats/gltf/hierarchy.h"
#include "formats/gltf/meshes.h"

static json_t *target_names_of(const cb_field *owner) {
    cb_field extras = cb_member(owner, "extras");
    return cb_member(&extras, "targetNames").json;
}

// The format has no names for them, but tools agree on where to put some: with the mesh, or in
// older VRM files with its primitives.
static const char *name_target(cb_gltf *file, const cb_gltf_node *node, size_t target) {
    cb_field primitives = cb_member(&node->mesh->field, "primitives");
    cb_field first = cb_item(&primitives, 0);
    json_t *names = target_names_of(&node->mesh->field);
    const char *name =
        json_string_value(json_array_get(names ? names : target_names_of(&first), target));
    return name && name[0] ? cb_gltf_text(file, &node->field, "%s", name)
                           : cb_gltf_text(file, &node->field, "%s.%zu", node->name, target);
}

static bool read_node_morphs(cb_gltf *file, const cb_gltf_node *node, cb_morph *morphs) {
    cb_field weights = cb_member(&node->field, "weights");
    weights = weights.json ? weights : cb_member(&node->mesh->field, "weights");
    bool read = cb_check_list(&weights);
    for (size_t i = 0; read && i < node->mesh->target_count; i++) {
        morphs[i].name = name_target(file, node, i);
        read = morphs[i].name && cb_read_number(cb_item(&weights, i), &morphs[i].weight);
    }
    return read;
}

bool cb_gltf_read_morphs(cb_gltf *file, cb_model *model) {
    cb_morph *morphs = cb_gltf_keep(file, &file->root, (size_t)file->morph_count, sizeof *morphs);
    bool read = morphs != NULL;
    for (size_t i = 0; read && i < file->node_count; i++) {
        const cb_gltf_node *node = &file->nodes[i];
        read = !node->mesh || read_node_morphs(file, node, morphs + node->first_morph);
    }
    model->morphs = morphs;
    model->morph_count = file->morph_count;
    return read;
}
