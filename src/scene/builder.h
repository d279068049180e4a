// Building a model, node by node:
//
//     cb_builder builder = cb_builder_begin(scene, "arm");
//     cb_builder_open(&builder, &(cb_node_def){.name = "elbow", .joint = true, .transform = &at});
//     cb_builder_add(&builder, &(cb_node_def){.mesh = forearm, .material = skin});
//     cb_builder_close(&builder);
//     const cb_model *arm = cb_builder_end(&builder, error);
//
// After a failure the other calls do nothing, and cb_builder_end reports it.
#ifndef CB_SCENE_BUILDER_H
#define CB_SCENE_BUILDER_H

#include "scene/scene.h"

// All zeros is an empty node. Names and matrices are copied; the rest must last as the scene does.
typedef struct cb_node_def {
    const char *name;
    const cb_mat4 *transform; // NULL for the identity
    bool joint;               // needs a name
    cb_joint_limits limits;
    cb_drive_fn *drive;
    const cb_mesh *mesh;
    const cb_mesh_choice *choice;
    const cb_surface *material; // NULL for the default
    cb_figure *figure;          // from cb_figure_create; each is placed once

    // With a binding, a mesh that has influences goes where those joints take it, wherever this
    // node is. The binding may name later joints, and be filled in up to cb_builder_end.
    const cb_binding *binding;
    int first_morph; // the mesh's morph targets take their weights from the model's, from here on
} cb_node_def;

typedef struct cb_builder {
    cb_scene *scene;
    cb_model model;
    size_t node_capacity, joint_capacity;
    int open; // the node that gets the next child, or CB_NONE
    cb_error error;
} cb_builder;

cb_builder cb_builder_begin(cb_scene *scene, const char *name);

// Starts a child of the open node. Returns false once the builder has failed.
bool cb_builder_open(cb_builder *builder, const cb_node_def *def);
void cb_builder_close(cb_builder *builder);

// A child that has no children.
bool cb_builder_add(cb_builder *builder, const cb_node_def *def);

// Must be called, even to give up. Closes what is still open. The scene owns the model.
cb_model *cb_builder_end(cb_builder *builder, cb_error *error);

// ---- For code that fills in a model's tables itself ----

// Numbers a node and adds it to the totals, unless that passes a limit.
bool cb_model_count_node(cb_model *model, cb_node *node, cb_error *error);

// Sorts the joints by name, and links the namesakes.
bool cb_model_index_joints(cb_model *model, cb_store *store, cb_error *error);

#endif
