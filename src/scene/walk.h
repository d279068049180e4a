// Walking the tree through the matrix stack.
//
// With every model expanded, the nodes are numbered in drawing order from 0 to
// scene->root->totals.nodes - 1. Such a number is a "place". A walk can start at any place, so
// threads can share one tree whatever its shape.
#ifndef CB_SCENE_WALK_H
#define CB_SCENE_WALK_H

#include "scene/scene.h"
#include "scene/visit.h"

typedef void cb_visit_fn(void *context, const cb_visit *visit);

cb_places cb_scene_places(const cb_scene *scene);

// The nodes of a figure's model.
cb_places cb_scene_figure_places(const cb_scene *scene, size_t figure);

// A joint's node, and then all that is below it.
cb_places cb_scene_joint_places(const cb_scene *scene, size_t figure, int joint);

// The nodes of the innermost model that has a place.
cb_places cb_scene_model_places(const cb_scene *scene, size_t place);

// Visits each node in `places` that has a mesh, in order. Only a skeleton of over 100 joints may
// need memory. False means that there was none, and that such meshes were passed over.
bool cb_scene_walk(const cb_scene *scene, double time, cb_places places, cb_visit_fn *visit,
                   void *context);

// The same, with that memory kept by the caller.
void cb_scene_walk_with(cb_scratch *scratch, const cb_scene *scene, double time, cb_places places,
                        cb_visit_fn *visit, void *context);

// One node on the way down from the root: `world` is the link before × node->transform × `pose`.
typedef struct cb_link {
    const cb_node *node;
    cb_joint_pose pose;
    cb_mat4 world;
} cb_link;

// The matrix chain that ends at a place, or at a figure's joint. Returns the number of links.
int cb_scene_chain(const cb_scene *scene, size_t place, double time, cb_link links[CB_MAX_NESTING]);
int cb_scene_joint_chain(const cb_scene *scene, size_t figure, int joint, double time,
                         cb_link links[CB_MAX_NESTING]);

// The `world` of that chain's last link.
cb_mat4 cb_scene_joint_world(const cb_scene *scene, size_t figure, int joint, double time);

#endif
