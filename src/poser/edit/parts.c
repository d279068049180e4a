#include "poser/edit/parts.h"

// A joint's meshes come before the joints under it.
static bool has_mesh(const cb_model *model, int joint) {
    for (int node = model->joints[joint].node;
         node < model->node_count && model->nodes[node].part == joint; node++) {
        if (model->nodes[node].mesh) {
            return true;
        }
    }
    return false;
}

static bool is_ever_moved(const cb_model *model, int joint) {
    for (int i = 0; i < model->origin.clip_count; i++) {
        if (cb_clip_moves(model->origin.clips[i].clip, joint)) {
            return true;
        }
    }
    return false;
}

// What hangs straight from the top of the tree, as a car's wheels may, is a part in its own right.
int cb_joint_meant(const cb_model *model, int joint) {
    int parent = joint == CB_NONE ? CB_NONE : model->joints[joint].parent;
    if (!model->origin.in_metres || parent == CB_NONE || model->joints[parent].parent == CB_NONE) {
        return joint;
    }
    bool is_leaf = joint + 1 == model->joint_count || model->joints[joint + 1].parent != joint;
    return is_leaf && !has_mesh(model, parent) && !is_ever_moved(model, joint) ? parent : joint;
}

cb_hit cb_hit_meant(const cb_editor *editor, cb_hit hit) {
    const cb_scene *scene = editor->scene;
    const cb_figure *figure = cb_scene_figure(scene, hit.figure);
    if (figure->source) {
        bool selected = hit.figure == editor->figure && hit.joint == editor->joint;
        hit.joint =
            selected || hit.node->binding ? hit.joint : cb_joint_meant(figure->model, hit.joint);
        return hit;
    }
    while (hit.figure > 0 && !figure->source) {
        figure = cb_scene_figure(scene, --hit.figure);
    }
    size_t within = hit.place - cb_scene_figure_places(scene, hit.figure).first;
    hit.joint = figure->model->nodes[cb_model_find_node(figure->model, within)].part;
    return hit;
}
