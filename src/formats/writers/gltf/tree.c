#include "formats/writers/gltf/tree.h"

enum { NODE_COST = 50 };

int cb_glb_add_node(cb_glb_tree *tree, int parent, cb_joint_pose transform) {
    cb_draft *draft = tree->glb->draft;
    int index = cb_glb_node_count(tree);
    cb_draft_spend(draft, NODE_COST);
    cb_glb_node *node = cb_draft_extend(draft, &tree->nodes, 1, sizeof *node);
    if (!node) {
        return CB_NONE;
    }
    int *last = parent == CB_NONE ? &tree->last_root : &cb_glb_node_at(tree, parent)->last_child;
    *node = (cb_glb_node){.parent = parent,
                          .last_child = CB_NONE,
                          .elder = *last,
                          .mesh = CB_NONE,
                          .skin = CB_NONE,
                          .transform = transform,
                          .joint = CB_NONE};
    *last = index;
    return index;
}
