#include "formats/gltf/names.h"

#include "formats/gltf/hierarchy.h"

// Empty if it has none.
static const char *given_name(const cb_gltf_node *node) {
    const char *name = json_string_value(cb_member(&node->field, "name").json);
    return name ? name : "";
}

static bool mark_bones(cb_gltf *file) {
    const cb_field *skins = &file->lists[CB_GLTF_SKINS];
    for (size_t i = 0; i < json_array_size(skins->json); i++) {
        cb_field skin = cb_item(skins, i), joints = cb_member(&skin, "joints");
        for (size_t j = 0; j < json_array_size(joints.json); j++) {
            cb_gltf_node *node = cb_gltf_node_at(file, cb_item(&joints, j));
            if (!node) {
                return false;
            }
            node->is_bone = true;
        }
    }
    return true;
}

static bool claim(cb_table *taken, cb_gltf_node *node, const char *name) {
    if (name[0] == '\0' || cb_table_find(taken, name)) {
        return true;
    }
    node->name = name;
    return cb_table_add(taken, name, node, node->field.error);
}

static bool claim_given_names(cb_gltf *file, cb_table *taken, bool bones) {
    for (size_t i = 0; i < file->node_count; i++) {
        cb_gltf_node *node = file->order[i];
        if (node->is_bone == bones && !claim(taken, node, given_name(node))) {
            return false;
        }
    }
    return true;
}

// The file may itself have a node of the first name that is tried.
static bool invent_name(cb_gltf *file, cb_table *taken, cb_gltf_node *node) {
    const char *name = given_name(node)[0] ? given_name(node) : "node";
    while (!node->name) {
        name = cb_gltf_text(file, &node->field, "%s#%zu", name, node->field.index);
        if (!name || !claim(taken, node, name)) {
            return false;
        }
    }
    return true;
}

bool cb_gltf_name_nodes(cb_gltf *file) {
    cb_table taken = {0};
    bool named = mark_bones(file) && claim_given_names(file, &taken, true) &&
                 claim_given_names(file, &taken, false);
    for (size_t i = 0; named && i < file->node_count; i++) {
        named = invent_name(file, &taken, &file->nodes[i]);
    }
    cb_table_destroy(&taken);
    return named;
}
