#include "formats/gltf/hierarchy.h"

#include <cubist/decompose.h>

#include <math.h>

cb_gltf_node *cb_gltf_node_at(cb_gltf *file, cb_field reference) {
    cb_field entry;
    return cb_gltf_follow(file, reference, CB_GLTF_NODES, &entry) ? &file->nodes[entry.index]
                                                                  : NULL;
}

cb_mat4 cb_gltf_node_transform(const cb_gltf *file, const cb_gltf_node *node) {
    cb_mat4 own =
        cb_mat4_mul(cb_mat4_translate(node->translation), cb_mat4_from_quat(node->rotation));
    return node->parent == CB_NONE ? own : cb_mat4_mul(file->nodes[node->parent].stretch, own);
}

static bool read_matrix(cb_gltf_node *node, cb_field field) {
    double columns[16];
    if (!cb_read_numbers(field, 16, columns)) {
        return false;
    }
    cb_affine_parts parts;
    if (!cb_mat4_decompose(cb_gltf_matrix(columns), &parts)) {
        return cb_reject(&field, "its numbers are too large");
    }
    node->translation = parts.translation;
    node->rotation = parts.rotation;
    node->stretch = parts.stretch;
    return true;
}

static bool read_transform(cb_gltf_node *node) {
    const cb_field *field = &node->field;
    if (cb_member(field, "matrix").json) {
        return read_matrix(node, cb_member(field, "matrix"));
    }
    double q[4] = {0, 0, 0, 1};
    cb_vec3 scale = {1, 1, 1};
    bool read = cb_read_vec3(cb_member(field, "translation"), &node->translation) &&
                cb_read_numbers(cb_member(field, "rotation"), 4, q) &&
                cb_read_vec3(cb_member(field, "scale"), &scale);
    node->rotation = cb_quat_normalize((cb_quat){q[0], q[1], q[2], q[3]});
    node->stretch = cb_mat4_scale(scale);
    return read;
}

// Parts are often hidden by a scale of zero until a clip shows them, and no pose could multiply
// that back. This is as invisible, and being a power of two it divides out exactly.
static void lift_zero_scale(cb_mat4 *stretch) {
    const double least = 0x1p-30;
    for (int i = 0; i < 3; i++) {
        stretch->m[i][i] = fabs(stretch->m[i][i]) < least ? least : stretch->m[i][i];
    }
}

static bool adopt_children(cb_gltf *file, const cb_gltf_node *node) {
    cb_field children = cb_member(&node->field, "children");
    for (size_t i = 0; i < json_array_size(children.json); i++) {
        cb_field reference = cb_item(&children, i);
        cb_gltf_node *child = cb_gltf_node_at(file, reference);
        if (!child) {
            return false;
        }
        if (child->parent != CB_NONE) {
            return cb_reject(&reference, "nodes[%zu] is already a child of nodes[%d]",
                             child->field.index, child->parent);
        }
        child->parent = (int)node->field.index;
    }
    return cb_check_list(&children);
}

static bool read_nodes(cb_gltf *file) {
    const cb_field *list = &file->lists[CB_GLTF_NODES];
    file->node_count = json_array_size(list->json);
    file->nodes = cb_gltf_scratch(file, list, file->node_count, sizeof *file->nodes);
    file->order = cb_gltf_scratch(file, list, file->node_count, sizeof(cb_gltf_node *));
    if (!file->nodes || !file->order) {
        return false;
    }
    for (size_t i = 0; i < file->node_count; i++) {
        file->nodes[i] =
            (cb_gltf_node){.field = cb_item(list, i), .parent = CB_NONE, .joint = CB_NONE};
    }
    for (size_t i = 0; i < file->node_count; i++) {
        cb_gltf_node *node = &file->nodes[i];
        if (!cb_check_object(&node->field, NULL) || !read_transform(node) ||
            !adopt_children(file, node)) {
            return false;
        }
        lift_zero_scale(&node->stretch);
    }
    return true;
}

static bool is_hidden(const cb_gltf_node *node) {
    cb_field extensions;
    cb_field visibility = cb_gltf_extension(&node->field, "KHR_node_visibility", &extensions);
    return json_is_false(cb_member(&visibility, "visible").json);
}

// A node has one parent at most, so no cycle can be reached from a root.
static bool place_tree(cb_gltf *file, cb_gltf_node *node, int *placed) {
    const cb_gltf_node *parent = node->parent == CB_NONE ? NULL : &file->nodes[node->parent];
    node->depth = parent ? parent->depth + 1 : 0;
    if (node->depth >= CB_GLTF_MAX_NESTING) {
        cb_fail(file->error, CB_ERROR_LIMIT, "nodes are nested more than %d deep",
                CB_GLTF_MAX_NESTING);
        return cb_blame(&node->field);
    }
    node->drawn = (node->drawn || (parent && parent->drawn)) && !is_hidden(node);
    node->joint = (*placed)++;
    file->order[node->joint] = node;

    cb_field children = cb_member(&node->field, "children");
    for (size_t i = 0; i < json_array_size(children.json); i++) {
        if (!place_tree(file, cb_gltf_node_at(file, cb_item(&children, i)), placed)) {
            return false;
        }
    }
    return true;
}

static bool place_if_root(cb_gltf *file, cb_gltf_node *node, int *placed) {
    return node->parent != CB_NONE || node->joint != CB_NONE || place_tree(file, node, placed);
}

// A scene should list only roots. One that lists a child too does not get it twice.
static bool place_scene(cb_gltf *file, int *placed) {
    cb_field choice = cb_member(&file->root, "scene");
    cb_field scene = cb_item(&file->lists[CB_GLTF_SCENES], 0);
    if (cb_gltf_names_one(choice) && !cb_gltf_follow(file, choice, CB_GLTF_SCENES, &scene)) {
        return false;
    }
    cb_field roots = cb_member(&scene, "nodes");
    for (size_t i = 0; i < json_array_size(roots.json); i++) {
        cb_gltf_node *node = cb_gltf_node_at(file, cb_item(&roots, i));
        if (!node) {
            return false;
        }
        node->drawn = true;
    }
    for (size_t i = 0; i < json_array_size(roots.json); i++) {
        if (!place_if_root(file, cb_gltf_node_at(file, cb_item(&roots, i)), placed)) {
            return false;
        }
    }
    return cb_check_object(&scene, NULL) && cb_check_list(&roots);
}

// Nodes outside the scene are joints too, since a skin may use them. With no scene, all are drawn.
static bool place_the_rest(cb_gltf *file, int *placed) {
    bool has_scene = json_array_size(file->lists[CB_GLTF_SCENES].json) > 0;
    for (size_t i = 0; i < file->node_count; i++) {
        cb_gltf_node *node = &file->nodes[i];
        if (!has_scene && node->parent == CB_NONE) {
            node->drawn = true;
        }
        if (!place_if_root(file, node, placed)) {
            return false;
        }
    }
    return true;
}

// A node that no root reaches has ancestors without end. As many steps up as there are nodes must
// end inside the cycle.
static bool reject_cycle(const cb_gltf *file) {
    const cb_gltf_node *node = file->nodes;
    while (node->joint != CB_NONE) {
        node++;
    }
    for (size_t step = 0; step < file->node_count; step++) {
        node = &file->nodes[node->parent];
    }
    return cb_reject(&node->field, "the node is its own ancestor");
}

bool cb_gltf_read_hierarchy(cb_gltf *file) {
    int placed = 0;
    return read_nodes(file) && place_scene(file, &placed) && place_the_rest(file, &placed) &&
           ((size_t)placed == file->node_count || reject_cycle(file));
}
