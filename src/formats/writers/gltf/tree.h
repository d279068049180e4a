// The glTF nodes of a scene, before they are written.
#ifndef CB_FORMATS_WRITERS_GLTF_TREE_H
#define CB_FORMATS_WRITERS_GLTF_TREE_H

#include "formats/writers/gltf/meshes.h"
#include "formats/writers/writers.h"

// One placement of a model.
typedef struct cb_glb_actor {
    const cb_model *model;
    const cb_figure *figure; // NULL for the scene's root
    cb_figure still;         // as the nodes stand when no animation plays
    double still_time;       // in its clip
    double bone_length;      // the longest
    int first_node, end_node;
} cb_glb_actor;

typedef struct cb_glb_node {
    const char *name;                    // or NULL
    int parent, last_child, elder;       // each may be CB_NONE
    int mesh, skin;                      // likewise
    cb_joint_pose transform;             // in the scene's units; a joint's pose follows it
    const cb_glb_actor *actor;           // that has the joint and the morphs
    int joint, first_morph, morph_count; // `joint` may be CB_NONE
    int latest_skin;                     // that names it as a joint, counted from 1
} cb_glb_node;

typedef struct cb_glb_tree {
    cb_glb *glb;
    cb_gltf_def def;
    cb_bytes nodes;
    cb_bytes actors; // pointers, the outer before the inner
    cb_glb_meshes meshes;
    int last_root;
} cb_glb_tree;

static inline int cb_glb_node_count(const cb_glb_tree *tree) {
    return (int)(tree->nodes.size / sizeof(cb_glb_node));
}

static inline cb_glb_node *cb_glb_node_at(const cb_glb_tree *tree, int index) {
    return (cb_glb_node *)tree->nodes.data + index;
}

// Under `parent`, or as a root for CB_NONE. Returns CB_NONE on failure.
int cb_glb_add_node(cb_glb_tree *tree, int parent, cb_joint_pose transform);

#endif
