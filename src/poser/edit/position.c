#include "poser/edit/position.h"

#include "poser/edit/placement.h"
#include "poser/edit/posing.h"

// A skinned mesh often has a root of its own, which moves nothing.
static bool moves_anything(const cb_model *model, int joint) {
    int first = model->joints[joint].node;
    bool moves = false;
    for (const cb_node *node = model->nodes + first;
         !moves && node < model->nodes + model->nodes[first].end; node++) {
        moves = node->part != joint || node->figure || (node->mesh && !node->binding);
    }
    return moves;
}

// The one joint that carries the whole figure, if there is one and it takes keys.
static int keyed_root(const cb_editor *editor) {
    const cb_model *model = cb_editor_figure(editor)->model;
    int root = CB_NONE, count = 0;
    for (int joint = 0; joint < model->joint_count; joint++) {
        if (model->joints[joint].parent == CB_NONE && moves_anything(model, joint)) {
            root = joint;
            count++;
        }
    }
    return count == 1 && cb_editor_goes_to_key(editor, root) ? root : CB_NONE;
}

// From the frame that the root's offset is in to the one around the figure.
static cb_mat4 root_frame(const cb_figure *figure, int root) {
    return cb_mat4_mul(figure->node->transform, figure->model->joints[root].rest);
}

cb_vec3 cb_editor_position(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    cb_vec3 position = cb_mat4_column(figure->node->transform, 3);
    int root = keyed_root(editor);
    if (root == CB_NONE) {
        return position;
    }
    cb_vec3 offset = cb_editor_joint_pose(editor, root).offset;
    return cb_vec3_add(position, cb_mat4_apply_direction(root_frame(figure, root), offset));
}

static bool move_node(cb_editor *editor, cb_vec3 by) {
    json_t *node = cb_edit_begin(editor);
    cb_placement placement = cb_placement_of(node);
    placement.at = cb_vec3_add(placement.at, by);
    return cb_edit_end(editor, node, node && cb_put_placement(node, placement));
}

bool cb_editor_set_position(cb_editor *editor, cb_vec3 position) {
    cb_editor_seek(editor, editor->time);
    cb_vec3 by = cb_vec3_sub(position, cb_editor_position(editor));
    cb_mat4 into_root;
    int root = keyed_root(editor);
    if (root == CB_NONE ||
        !cb_mat4_inverse(root_frame(cb_editor_figure(editor), root), &into_root)) {
        return move_node(editor, by);
    }
    cb_joint_pose pose = cb_editor_joint_pose(editor, root);
    pose.offset = cb_vec3_add(pose.offset, cb_mat4_apply_direction(into_root, by));
    return cb_editor_set_joint(editor, root, cb_editor_angles(editor, root), pose);
}
