// From any affine matrix to what glTF nodes can hold: a translation, a rotation and a scale.
#ifndef CB_FORMATS_WRITERS_GLTF_PLACEMENT_H
#define CB_FORMATS_WRITERS_GLTF_PLACEMENT_H

#include "scene/pose.h"

// The matrix is `outer`, if it has one, and then `inner`: a node each.
typedef struct cb_glb_placement {
    bool has_outer;
    cb_joint_pose outer, inner;
} cb_glb_placement;

// For a joint, `inner` scales alike along all axes. False if the matrix is projective.
bool cb_glb_place(cb_mat4 matrix, bool is_joint, cb_glb_placement *placement);

// A joint's `inner` and its pose after that, as one. Each part depends on the same part of the pose
// alone and is linear in it, so every kind of curve carries over exactly.
cb_joint_pose cb_glb_posed(const cb_joint_pose *inner, cb_joint_pose pose);

#endif
