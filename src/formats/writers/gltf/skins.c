#include "formats/writers/gltf/skins.h"

#include <stdio.h>

// By columns, and in the file's units.
static void put_inverse_bind(cb_glb *glb, const cb_mat4 *matrix, float to[16]) {
    for (int i = 0; i < 16; i++) {
        int column = i / 4, row = i % 4;
        double value = row == 3 ? column == 3 : matrix->m[row][column];
        to[i] = cb_glb_float(glb, column == 3 && row < 3 ? value * glb->scale : value);
    }
}

// A skin may name a node only once, so a joint that comes again is given a child to stand for it.
static int node_for(cb_glb_tree *tree, int node, int skin) {
    cb_glb_node *joint = cb_glb_node_at(tree, node);
    if (joint->latest_skin == skin + 1) {
        return cb_glb_add_node(tree, node, CB_JOINT_AT_REST);
    }
    joint->latest_skin = skin + 1;
    return node;
}

static int write_skin(cb_glb_tree *tree, const cb_model *model, const int *made,
                      const cb_binding *binding) {
    cb_glb *glb = tree->glb;
    cb_bytes text = {0}, room = {0};
    float *binds = cb_draft_extend(glb->draft, &room, binding->count, 16 * sizeof *binds);
    cb_glb_print(glb, &text, "\"joints\":[");
    for (size_t i = 0; binds && i < binding->count; i++) {
        const cb_bound_joint *bound = &binding->joints[i];
        int node = made[model->joints[bound->joint == CB_NONE ? 0 : bound->joint].node];
        cb_glb_integer(glb, &text, node_for(tree, node, glb->counts[CB_GLB_SKINS]));
        put_inverse_bind(glb, &bound->inverse_bind, &binds[16 * i]);
    }
    int accessor = cb_glb_add_accessor(
        glb, (cb_glb_array){CB_GLB_BINDS, CB_GLB_FLOAT, binding->count, 16, binds});
    cb_glb_print(glb, &text, "],\"inverseBindMatrices\":%d", accessor);
    cb_draft_release(glb->draft, &room);
    return cb_glb_add(glb, CB_GLB_SKINS, &text);
}

int cb_glb_add_skin(cb_glb_tree *tree, const cb_glb_actor *actor, const int *made,
                    const cb_binding *binding) {
    char key[64];
    snprintf(key, sizeof key, "skin %p %p", (const void *)actor, (const void *)binding);
    int skin = cb_draft_recall(tree->glb->draft, key);
    if (skin < 0) {
        skin = write_skin(tree, actor->model, made, binding);
        cb_draft_remember(tree->glb->draft, key, skin);
    }
    return skin;
}
