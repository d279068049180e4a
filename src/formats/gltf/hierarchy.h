// The nodes as a forest: checked, put in order, placed and named.
#ifndef CB_FORMATS_GLTF_HIERARCHY_H
#define CB_FORMATS_GLTF_HIERARCHY_H

#include "formats/gltf/reader.h"

// This leaves levels for the primitives below a node, and for the scene around the model.
#define CB_GLTF_MAX_NESTING (CB_MAX_NESTING - 6)

// A node's transform is T·R·S, and a joint is posed between R and S. So the joint's frame ends at
// R, and S goes in front of all that hangs below it: meshes, children and inverse bind matrices.
typedef struct cb_gltf_node {
    cb_field field;
    const char *name; // no other node has it
    int parent;       // or CB_NONE
    int depth;
    int joint; // its place in the order
    bool drawn;
    bool is_bone; // of a skin

    cb_vec3 translation;
    cb_quat rotation;
    cb_mat4 stretch; // S: diagonal unless the node has a `matrix`, and with no zero on the diagonal

    const struct cb_gltf_mesh *mesh; // NULL unless one is drawn
    int first_morph, morph_count;    // the model's weights for that
} cb_gltf_node;

// Sets the file's `nodes`, and their `order`: depth first, with those of the scene in front.
bool cb_gltf_read_hierarchy(cb_gltf *file);

// From the joint's frame, unposed, to its parent's.
cb_mat4 cb_gltf_node_transform(const cb_gltf *file, const cb_gltf_node *node);

// The node that `reference` names, or NULL after an error.
cb_gltf_node *cb_gltf_node_at(cb_gltf *file, cb_field reference);

#endif
