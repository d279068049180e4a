#include "scene/walk.h"

#include "math/product.h"
#include "scene/deformer.h"

#include <stdlib.h>

typedef struct walker {
    cb_places places;
    double time;
    cb_visit_fn *visit;
    void *context;
    cb_stack stack; // the builder has made sure that it is deep enough
    cb_deformer *deformer;
} walker;

// One placement of a model.
typedef struct instance {
    const cb_model *model;
    const cb_figure *figure; // NULL for the scene's root
    double clip_time;
    size_t number; // of the figure
    size_t first_place, first_figure;
    int depth; // of the stack, outside the model
} instance;

static bool is_moved(const cb_figure *figure, int joint) {
    return joint != CB_NONE && figure &&
           (cb_figure_holds(figure, joint) || figure->model->joints[joint].drive);
}

// Pops back to the node's parent, then pushes and right-multiplies its transform and its pose.
// Returns the pose's rotation.
static inline cb_quat enter(walker *walk, const instance *in, const cb_node *node) {
    walk->stack.depth = in->depth + node->depth;
    cb_stack_push_product(&walk->stack, &node->transform);
    if (!is_moved(in->figure, node->joint)) {
        return CB_JOINT_AT_REST.rotation;
    }
    cb_joint_pose pose = cb_figure_joint_pose(in->figure, node->joint, in->clip_time);
    cb_mat4 turn = cb_joint_pose_matrix(&pose);
    cb_stack_multiply(&walk->stack, &turn);
    return pose.rotation;
}

static inline const cb_mesh *mesh_of(const instance *in, const cb_node *node, cb_quat rotation) {
    if (!node->choice || !is_moved(in->figure, node->part)) {
        return node->mesh;
    }
    if (node->joint == CB_NONE) {
        rotation = cb_figure_joint_pose(in->figure, node->part, in->clip_time).rotation;
    }
    return node->choice->choose(node->choice, rotation);
}

static void enter_ancestors(walker *walk, const instance *in, const cb_node *node) {
    if (node->parent != CB_NONE) {
        const cb_node *parent = &in->model->nodes[node->parent];
        enter_ancestors(walk, in, parent);
        enter(walk, in, parent);
    }
}

static instance nested(const walker *walk, const instance *outer, const cb_node *node) {
    const cb_figure *figure = node->figure;
    size_t number = outer->first_figure + node->figures_before;
    bool scenery = figure->model->scenery;
    return (instance){.model = figure->model,
                      .figure = figure,
                      .clip_time = cb_figure_clip_time(figure, walk->time),
                      .number = scenery ? outer->number : number,
                      .first_place = outer->first_place + node->nodes_before + 1,
                      .first_figure = number + !scenery,
                      .depth = walk->stack.depth};
}

// A skinned mesh is placed by its joints alone, so its matrix is its model's.
static void visit_deformed(walker *walk, const instance *in, const cb_visit *rigid) {
    cb_visit visit = *rigid;
    cb_deformer *deformer = walk->deformer;
    cb_posed_model posed = {in->model, in->figure, in->clip_time, in->first_place};
    if (!cb_deformer_run(deformer, &posed, visit.node)) {
        return;
    }
    cb_mat4 world = deformer->result.bones ? walk->stack.levels[in->depth] : *visit.world;
    for (int row = 0; deformer->mirrored && row < 4; row++) {
        world.m[row][0] = -world.m[row][0];
    }
    visit.world = &world;
    visit.deformation =
        deformer->result.bones || deformer->result.weights ? &deformer->result : NULL;
    walk->visit(walk->context, &visit);
}

static inline void visit_mesh(walker *walk, const instance *in, const cb_node *node,
                              const cb_mesh *mesh) {
    const cb_surface *material = node->material;
    cb_visit visit = {
        .node = node,
        .mesh = mesh,
        .material = material->frame_count > 1 ? cb_flipbook_frame(material, walk->time) : material,
        .world = &walk->stack.levels[walk->stack.depth],
        .model = in->model,
        .place = in->first_place + node->nodes_before,
        .figure = in->number,
    };
    if (node->deforms) {
        visit_deformed(walk, in, &visit);
    } else {
        walk->visit(walk->context, &visit);
    }
}

// Kept out of line, so that its matrices are not on the stack of each model within a model.
__attribute__((noinline)) static void pass_node(walker *walk, const instance *in,
                                                const cb_node *node, size_t place) {
    cb_quat rotation = enter(walk, in, node);
    if (node->mesh && place >= walk->places.first) {
        visit_mesh(walk, in, node, mesh_of(in, node, rotation));
    }
}

// The table is depth first, so after finding the first node the walk is a plain loop.
static void walk_model(walker *walk, const instance *in) {
    const cb_model *model = in->model;
    if (model->node_count == 0) {
        return;
    }
    size_t first = walk->places.first;
    int i = cb_model_find_node(model, first > in->first_place ? first - in->first_place : 0);
    enter_ancestors(walk, in, &model->nodes[i]);
    for (; i < model->node_count; i++) {
        const cb_node *node = &model->nodes[i];
        size_t place = in->first_place + node->nodes_before;
        if (place >= walk->places.end) {
            return;
        }
        pass_node(walk, in, node, place);
        if (node->figure) {
            instance inner = nested(walk, in, node);
            walk_model(walk, &inner);
        }
    }
}

static void walk_scene(cb_deformer *deformer, const cb_scene *scene, double time, cb_places places,
                       cb_visit_fn *visit, void *context) {
    walker walk; // set field by field, to leave the stack's unused levels untouched
    walk.places = places;
    walk.time = time;
    walk.visit = visit;
    walk.context = context;
    walk.deformer = deformer;
    cb_stack_init(&walk.stack);
    walk_model(&walk, &(instance){.model = scene->root, .number = CB_NO_FIGURE});
}

void cb_scene_walk_with(cb_scratch *scratch, const cb_scene *scene, double time, cb_places places,
                        cb_visit_fn *visit, void *context) {
    walk_scene(&(cb_deformer){.heap = scratch}, scene, time, places, visit, context);
}

// Kept out of line, so that a rigid scene does not need this much stack.
__attribute__((noinline)) static bool walk_deforming_scene(const cb_scene *scene, double time,
                                                           cb_places places, cb_visit_fn *visit,
                                                           void *context) {
    cb_mat4 room[160];
    cb_scratch scratch = {0};
    cb_deformer deformer = {.lent = room, .lent_size = sizeof room, .heap = &scratch};
    walk_scene(&deformer, scene, time, places, visit, context);
    free(scratch.bytes);
    return !scratch.failed;
}

bool cb_scene_walk(const cb_scene *scene, double time, cb_places places, cb_visit_fn *visit,
                   void *context) {
    if (scene->root->totals.landmarks > 0) {
        return walk_deforming_scene(scene, time, places, visit, context);
    }
    walk_scene(NULL, scene, time, places, visit, context);
    return true;
}
