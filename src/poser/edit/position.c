#include "poser/edit/position.h"

#include "poser/edit/placement.h"
#include "poser/edit/posing.h"

static int keyed_root(const cb_editor *editor) {
    const cb_model *model = cb_editor_figure(editor)->model;
    for (int joint = 1; joint < model->joint_count; joint++) {
        if (model->joints[joint].parent == CB_NONE) {
            return CB_NONE;
        }
    }
    return model->joint_count > 0 && cb_editor_goes_to_key(editor, 0) ? 0 : CB_NONE;
}

// From the frame that the root's offset is in to the one around the figure.
static cb_mat4 root_frame(const cb_figure *figure) {
    return cb_mat4_mul(figure->node->transform, figure->model->joints[0].rest);
}

cb_vec3 cb_editor_position(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    cb_vec3 position = cb_mat4_column(figure->node->transform, 3);
    if (keyed_root(editor) == CB_NONE) {
        return position;
    }
    cb_vec3 offset = cb_editor_joint_pose(editor, 0).offset;
    return cb_vec3_add(position, cb_mat4_apply_direction(root_frame(figure), offset));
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
    if (keyed_root(editor) == CB_NONE ||
        !cb_mat4_inverse(root_frame(cb_editor_figure(editor)), &into_root)) {
        return move_node(editor, by);
    }
    cb_joint_pose root = cb_editor_joint_pose(editor, 0);
    root.offset = cb_vec3_add(root.offset, cb_mat4_apply_direction(into_root, by));
    return cb_editor_set_joint(editor, 0, cb_editor_angles(editor, 0), root);
}
