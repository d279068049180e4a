// Finding one figure, joint or place in the expanded tree, in time logarithmic in its size.
#include "scene/walk.h"

#include "math/product.h"
#include "scene/deformer.h"

cb_places cb_scene_places(const cb_scene *scene) {
    return (cb_places){0, scene->root->totals.nodes};
}

size_t cb_scene_figure_count(const cb_scene *scene) {
    return scene->root->totals.figures;
}

// The last node with no more than n figures before it is the nth figure, or holds it.
static const cb_node *node_with_figure(const cb_model *model, size_t nth) {
    int low = 0, high = model->node_count;
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        if (model->nodes[middle].figures_before <= nth) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return &model->nodes[low];
}

static cb_figure *find_figure(const cb_model *model, size_t nth, size_t *first_place) {
    for (*first_place = 0;;) {
        const cb_node *node = node_with_figure(model, nth);
        model = node->figure->model;
        nth -= node->figures_before;
        *first_place += node->nodes_before + 1;
        if (!model->scenery && nth-- == 0) {
            return node->figure;
        }
    }
}

cb_figure *cb_scene_figure(const cb_scene *scene, size_t figure) {
    size_t first;
    return figure < cb_scene_figure_count(scene) ? find_figure(scene->root, figure, &first) : NULL;
}

cb_places cb_scene_figure_places(const cb_scene *scene, size_t figure) {
    size_t first;
    const cb_model *model = find_figure(scene->root, figure, &first)->model;
    return (cb_places){first, first + model->totals.nodes};
}

cb_places cb_scene_joint_places(const cb_scene *scene, size_t figure, int joint) {
    size_t first;
    const cb_model *model = find_figure(scene->root, figure, &first)->model;
    const cb_node *node = &model->nodes[model->joints[joint].node];
    bool last = node->end == model->node_count;
    size_t end = last ? model->totals.nodes : model->nodes[node->end].nodes_before;
    return (cb_places){first + node->nodes_before, first + end};
}

cb_places cb_scene_model_places(const cb_scene *scene, size_t place) {
    const cb_model *model = scene->root;
    for (size_t first = 0;;) {
        const cb_node *node = &model->nodes[cb_model_find_node(model, place - first)];
        if (place - first == node->nodes_before || !node->figure) {
            return (cb_places){first, first + model->totals.nodes};
        }
        first += node->nodes_before + 1;
        model = node->figure->model;
    }
}

typedef struct chain {
    cb_link *links;
    int count;
    cb_mat4 world;
} chain;

// Adds the nodes from a root of the model down to `node`.
static void link_down_to(chain *c, const cb_model *model, const cb_figure *figure,
                         const cb_node *node, double time) {
    if (node->parent != CB_NONE) {
        link_down_to(c, model, figure, &model->nodes[node->parent], time);
    }
    bool moves = figure && node->joint != CB_NONE;
    cb_joint_pose pose =
        moves ? cb_figure_joint_pose(figure, node->joint, cb_figure_clip_time(figure, time))
              : CB_JOINT_AT_REST;
    cb_mat4 turn = cb_joint_pose_matrix(&pose);
    cb_product(&c->world, &node->transform, &c->world);
    cb_product(&c->world, &turn, &c->world);
    c->links[c->count++] = (cb_link){node, pose, c->world};
}

int cb_scene_chain(const cb_scene *scene, size_t place, double time,
                   cb_link links[CB_MAX_NESTING]) {
    chain c = {links, 0, cb_mat4_identity()};
    for (const cb_figure *figure = NULL;;) {
        const cb_model *model = figure ? figure->model : scene->root;
        const cb_node *node = &model->nodes[cb_model_find_node(model, place)];
        link_down_to(&c, model, figure, node, time);
        if (place == node->nodes_before || !node->figure) {
            return c.count;
        }
        place -= node->nodes_before + 1;
        figure = node->figure;
    }
}

int cb_scene_joint_chain(const cb_scene *scene, size_t figure, int joint, double time,
                         cb_link links[CB_MAX_NESTING]) {
    return cb_scene_chain(scene, cb_scene_joint_places(scene, figure, joint).first, time, links);
}

cb_mat4 cb_scene_joint_world(const cb_scene *scene, size_t figure, int joint, double time) {
    cb_link links[CB_MAX_NESTING];
    return links[cb_scene_joint_chain(scene, figure, joint, time, links) - 1].world;
}

cb_mat4 cb_scene_figure_matrix(const cb_scene *scene, size_t figure, double time) {
    cb_link links[CB_MAX_NESTING];
    size_t own_place = cb_scene_figure_places(scene, figure).first - 1;
    return links[cb_scene_chain(scene, own_place, time, links) - 1].world;
}

void cb_scene_joint_matrices(const cb_scene *scene, size_t figure, double time, cb_mat4 *matrices) {
    const cb_figure *posed = cb_scene_figure(scene, figure);
    cb_mat4 placement = cb_scene_figure_matrix(scene, figure, time);
    cb_pose_joints(&(cb_posed_model){posed->model, posed, cb_figure_clip_time(posed, time), 0},
                   &placement, matrices);
}
