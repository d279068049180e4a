// One mesh as a walk finds it, and its shape at that moment, whether it is rigid, skinned or
// morphed.
#ifndef CB_SCENE_VISIT_H
#define CB_SCENE_VISIT_H

#include "raster/raster.h"
#include "scene/model.h"

#define CB_NO_FIGURE SIZE_MAX

typedef struct cb_places {
    size_t first, end;
} cb_places;

// It lasts only while the walk's function runs.
typedef struct cb_visit {
    const cb_node *node;
    const cb_mesh *mesh;         // the node's own, or the one that stands in for it
    const cb_surface *material;  // the node's, at this frame of its flipbook
    cb_deformation *deformation; // or NULL; it acts before `world`
    const cb_mat4 *world;        // for a skinned mesh, its model's and not its node's
    const cb_model *model;       // that has the node
    size_t place;
    size_t figure; // the figure whose model has the node, or CB_NO_FIGURE
} cb_visit;

static inline bool cb_visit_is_skinned(const cb_visit *visit) {
    return visit->deformation && visit->deformation->bones;
}

// The joint that moves a bone of a skinned mesh. For any other mesh it is `node->part`.
int cb_visit_joint(const cb_visit *visit, size_t bone);

// Whether that joint is in `places`. For a mesh that is not skinned, whether its own node is.
bool cb_visit_is_within(const cb_visit *visit, size_t bone, cb_places places);

// Each face in the world, in order.
typedef void cb_face_fn(void *context, size_t index, const cb_polygon *face);
void cb_visit_faces(const cb_visit *visit, cb_face_fn *take, void *context);

// A few points in the world that outline the mesh: the corners of a rigid one's box, or else its
// landmarks (raster/resources/mesh_query.h).
void cb_visit_outline(const cb_visit *visit, cb_landmark_fn *take, void *context);

// Draws again, in `coat`, as much of the mesh as is moved by `places`, and by joint `part` unless
// that is CB_NONE. On a skinned mesh the coat fades as the weight of those joints does.
void cb_visit_draw_coat(const cb_visit *visit, cb_places places, int part, cb_surface coat,
                        cb_frame *frame);

#endif
