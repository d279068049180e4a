// From a figure's pose to what deforms one of its meshes: the weights of the morph targets, and a
// matrix for each bone.
#ifndef CB_SCENE_DEFORMER_H
#define CB_SCENE_DEFORMER_H

#include "raster/raster.h"
#include "scene/figure.h"

// One placement of a model, at one time.
typedef struct cb_posed_model {
    const cb_model *model;
    const cb_figure *figure; // NULL for the scene's root, which stays at rest
    double clip_time;
    size_t first_place; // which tells it from every other placement
} cb_posed_model;

// From each joint's posed frame to the model's, and on through `placement`.
void cb_pose_joints(const cb_posed_model *posed, const cb_mat4 *placement, cb_mat4 *matrices);

// It keeps the latest model's joint matrices, since the next mesh mostly needs the same.
typedef struct cb_deformer {
    // It works in the memory that it was lent, until a skeleton outgrows that.
    cb_mat4 *lent;
    size_t lent_size;
    cb_scratch *heap;

    cb_mat4 *joints; // or NULL
    size_t joints_place;

    cb_deformation result;
    // The skeleton turns the mesh inside out, so the bones have had their x reversed. Reversing it
    // again in the draw's matrix tells culling and lighting.
    bool mirrored;
} cb_deformer;

// Sets the result for a node that deforms. Its bones lead to the model's space, and it has no
// weights if all are zero. False means no memory.
bool cb_deformer_run(cb_deformer *deformer, const cb_posed_model *posed, const cb_node *node);

#endif
