// From a scene to a glTF file: the nodes, then their motion, then their meshes.
#include "formats/writers/gltf/animations.h"
#include "formats/writers/gltf/curve.h"
#include "formats/writers/gltf/grow.h"
#include "formats/writers/gltf/placement.h"

#include <string.h>

static void print_children(const cb_glb_tree *tree, cb_bytes *text, const char *key, int last) {
    cb_glb *glb = tree->glb;
    cb_bytes list = {0};
    for (int i = last; i != CB_NONE; i = cb_glb_node_at(tree, i)->elder) {
        cb_draft_append(glb->draft, &list, &i, sizeof i);
    }
    cb_glb_key(glb, text, key);
    cb_glb_print(glb, text, "[");
    for (size_t i = list.size / sizeof(int); i-- > 0;) {
        cb_glb_integer(glb, text, ((const int *)list.data)[i]);
    }
    cb_glb_print(glb, text, "]");
    cb_draft_release(glb->draft, &list);
}

static void print_transform(cb_glb *glb, cb_bytes *text, cb_joint_pose pose) {
    pose.offset = cb_vec3_scale(pose.offset, glb->scale);
    for (cb_channel_kind kind = CB_TRANSLATION; kind < CB_WEIGHT; kind++) {
        double values[4], rest[4];
        cb_glb_pose_part(&pose, kind, values);
        cb_glb_pose_part(&CB_JOINT_AT_REST, kind, rest);
        bool differs = false;
        for (size_t i = 0; i < cb_channel_width(kind); i++) {
            differs |= cb_glb_float(glb, values[i]) != rest[i];
        }
        if (differs) {
            cb_glb_floats(glb, text, cb_glb_paths[kind], values, cb_channel_width(kind));
        }
    }
}

static void print_weights(cb_glb *glb, cb_bytes *text, const cb_glb_node *node) {
    const cb_glb_actor *actor = node->actor;
    cb_bytes room = {0};
    double *weights =
        cb_draft_extend(glb->draft, &room, (size_t)node->morph_count, sizeof *weights);
    for (int i = 0; weights && i < node->morph_count; i++) {
        int morph = node->first_morph + i;
        weights[i] = actor->figure && morph < actor->model->morph_count
                         ? cb_figure_morph_weight(&actor->still, morph, actor->still_time)
                         : 0;
    }
    if (weights) {
        cb_glb_floats(glb, text, "weights", weights, (size_t)node->morph_count);
    }
    cb_draft_release(glb->draft, &room);
}

static cb_joint_pose still_transform(const cb_glb_node *node) {
    const cb_glb_actor *actor = node->actor;
    return node->joint == CB_NONE
               ? node->transform
               : cb_glb_posed(&node->transform,
                              cb_figure_joint_pose(&actor->still, node->joint, actor->still_time));
}

static void spell(cb_draft *draft, cb_bytes *to, const char *before, const char *name) {
    to->size = 0;
    cb_draft_append(draft, to, before, strlen(before));
    cb_draft_append(draft, to, name, strlen(name));
}

// The memo counts how often each name has been written.
static void list_names(const cb_glb_tree *tree) {
    cb_draft *draft = tree->glb->draft;
    cb_bytes key = {0};
    for (int i = 0; i < cb_glb_node_count(tree); i++) {
        const char *name = cb_glb_node_at(tree, i)->name;
        spell(draft, &key, "node ", name ? name : "");
        cb_draft_remember(draft, (const char *)key.data, 0);
    }
    cb_draft_release(draft, &key);
}

// Names may repeat. But three.js calls the third "cape" "cape_2", and if a node has that name
// already, it then animates the wrong one. Such a repeat gets its index, as in "cape#57".
static void print_name(cb_glb *glb, cb_bytes *text, const char *name, int index) {
    cb_draft *draft = glb->draft;
    cb_bytes key = {0};
    spell(draft, &key, "node ", name);
    int before = cb_draft_recall(draft, (const char *)key.data);
    cb_glb_print(glb, &key, "_%d", before);
    bool clashes = before > 0 && cb_draft_recall(draft, (const char *)key.data) >= 0;
    spell(draft, &key, "node ", name);
    cb_draft_remember(draft, (const char *)key.data, before + !clashes);
    spell(draft, &key, "", name);
    if (clashes) {
        cb_glb_print(glb, &key, "#%d", index);
    }
    cb_glb_key(glb, text, "name");
    cb_glb_string(glb, text, key.size > 0 ? (const char *)key.data : "");
    cb_draft_release(draft, &key);
}

static void write_node(const cb_glb_tree *tree, int index) {
    const cb_glb_node *node = cb_glb_node_at(tree, index);
    cb_glb *glb = tree->glb;
    cb_bytes text = {0};
    if (node->name) {
        print_name(glb, &text, node->name, index);
    }
    print_transform(glb, &text, still_transform(node));
    if (node->mesh != CB_NONE) {
        cb_glb_key(glb, &text, "mesh");
        cb_glb_integer(glb, &text, node->mesh);
    }
    if (node->skin != CB_NONE) {
        cb_glb_print(glb, &text, ",\"skin\":%d", node->skin);
    }
    if (node->morph_count > 0) {
        print_weights(glb, &text, node);
    }
    if (node->last_child != CB_NONE) {
        print_children(tree, &text, "children", node->last_child);
    }
    cb_glb_add(glb, CB_GLB_NODES, &text);
}

static void write_nodes(const cb_glb_tree *tree) {
    cb_bytes scene = {0};
    print_children(tree, &scene, "nodes", tree->last_root);
    cb_glb_add(tree->glb, CB_GLB_SCENES, &scene);
    list_names(tree);
    for (int i = 0; i < cb_glb_node_count(tree); i++) {
        write_node(tree, i);
    }
}

void cb_write_gltf(cb_draft *draft, const cb_scene *scene, cb_gltf_def def, cb_bytes *out) {
    cb_glb glb = {.draft = draft, .scale = def.scale};
    cb_glb_tree tree = {.glb = &glb, .def = def};
    cb_glb_grow_tree(&tree, scene);
    if (cb_draft_ok(draft)) {
        write_nodes(&tree);
        cb_glb_write_animations(&tree);
    }
    cb_glb_write_meshes(&glb, &tree.meshes);
    cb_draft_release(draft, &tree.nodes);
    cb_draft_release(draft, &tree.actors);
    cb_glb_finish(&glb, def.binary, out);
}
