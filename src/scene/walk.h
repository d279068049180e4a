// Walking the tree through the matrix stack, without allocating.
//
// With every model expanded, the nodes are numbered in drawing order from 0 to
// scene->root->totals.nodes - 1. Such a number is a "place". A walk can start at any place, so
// threads can share one tree whatever its shape.
#ifndef CB_SCENE_WALK_H
#define CB_SCENE_WALK_H

#include "scene/scene.h"

#define CB_NO_FIGURE SIZE_MAX

// One mesh to draw.
typedef struct cb_visit {
    const cb_node *node; // `node->part` is the joint that moves it
    const cb_mesh *mesh; // the node's own, or the one that stands in for it
    const cb_mat4 *world;
    size_t place;
    size_t figure; // the figure whose model has the node, or CB_NO_FIGURE
} cb_visit;

typedef void cb_visit_fn(void *context, const cb_visit *visit);

typedef struct cb_places {
    size_t first, end;
} cb_places;

cb_places cb_scene_places(const cb_scene *scene);

// The nodes of a figure's model.
cb_places cb_scene_figure_places(const cb_scene *scene, size_t figure);

// A joint's node, and then all that is below it.
cb_places cb_scene_joint_places(const cb_scene *scene, size_t figure, int joint);

// Visits each node in `places` that has a mesh, in order.
void cb_scene_walk(const cb_scene *scene, double time, cb_places places, cb_visit_fn *visit,
                   void *context);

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

#endif
