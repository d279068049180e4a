#include "formats/gltf/tree.h"

#include "formats/gltf/hierarchy.h"
#include "formats/gltf/instances.h"
#include "formats/gltf/meshes.h"
#include "formats/gltf/skins.h"
#include "io/path.h"
#include "scene/builder.h"

// The bytes that a frame needs each time that a mesh is placed, roughly.
enum { DRAW_COST = 512, DRAWN_FACE_COST = 64 };

static bool add_primitive(cb_gltf *file, cb_builder *builder, const cb_gltf_node *node,
                          const cb_gltf_primitive *primitive, cb_node_def def) {
    const cb_gltf_geometry *geometry = primitive->geometry;
    if (def.binding && geometry->joint_count > def.binding->count) {
        return cb_reject(&node->field, "meshes[%zu] uses joint %zu, but the skin has %zu",
                         node->mesh->field.index, geometry->joint_count - 1, def.binding->count);
    }
    def.mesh = geometry->mesh;
    def.material = primitive->surface;
    def.binding = geometry->joint_count > 0 ? def.binding : NULL;
    return cb_gltf_spend(file, &node->field, 1, DRAW_COST) &&
           cb_gltf_spend(file, &node->field, cb_mesh_face_count(def.mesh), DRAWN_FACE_COST) &&
           cb_gltf_spend(file, &node->field, cb_mesh_target_count(def.mesh), sizeof(float)) &&
           cb_builder_add(builder, &def);
}

static bool add_instances(cb_gltf *file, cb_builder *builder, const cb_gltf_node *node,
                          const cb_binding *binding) {
    const cb_gltf_mesh *mesh = node->mesh;
    cb_gltf_instances instances;
    bool added = cb_gltf_read_instances(file, &node->field, &instances);
    for (size_t i = 0; added && mesh->primitive_count > 0 && i < instances.count; i++) {
        cb_mat4 place = cb_mat4_mul(node->stretch, cb_gltf_instance_matrix(&instances, i));
        cb_node_def def = {
            .transform = &place, .binding = binding, .first_morph = node->first_morph};
        for (size_t p = 0; added && p < mesh->primitive_count; p++) {
            added = add_primitive(file, builder, node, &mesh->primitives[p], def);
        }
    }
    return added;
}

static bool add_mesh(cb_gltf *file, cb_builder *builder, cb_gltf_node *node) {
    cb_field mesh = cb_member(&node->field, "mesh"), skin = cb_member(&node->field, "skin");
    if (!node->drawn || !cb_gltf_names_one(mesh)) {
        return true;
    }
    node->mesh = cb_gltf_mesh_at(file, mesh);
    if (!node->mesh) {
        return false;
    }
    if (node->mesh->target_count > (size_t)(CB_GLTF_MAX_MORPHS - file->morph_count)) {
        cb_fail(file->error, CB_ERROR_LIMIT, "the nodes have more than %d morph targets in all",
                CB_GLTF_MAX_MORPHS);
        return cb_blame(&node->field);
    }
    node->first_morph = file->morph_count;
    node->morph_count = (int)node->mesh->target_count;
    file->morph_count += node->morph_count;

    bool skinned = cb_gltf_names_one(skin);
    const cb_binding *binding = skinned ? cb_gltf_skin_at(file, skin) : NULL;
    return (binding || !skinned) && add_instances(file, builder, node, binding);
}

cb_model *cb_gltf_build_tree(cb_gltf *file) {
    cb_builder builder = cb_builder_begin(file->scene, cb_path_name(file->input->path));
    bool built = cb_gltf_spend(file, &file->root, file->node_count, DRAW_COST);
    for (size_t i = 0, depth = 0; built && i < file->node_count; i++, depth++) {
        cb_gltf_node *node = file->order[i];
        for (; depth > (size_t)node->depth; depth--) {
            cb_builder_close(&builder);
        }
        cb_mat4 transform = cb_gltf_node_transform(file, node);
        cb_node_def def = {.name = node->name, .transform = &transform, .joint = true};
        built = cb_builder_open(&builder, &def) && add_mesh(file, &builder, node);
    }
    cb_model *model = cb_builder_end(&builder, file->error);
    return built ? model : NULL;
}
