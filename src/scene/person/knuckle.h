// Knuckles. A part that hangs from its very top would open a wedge as it bends. So it has a rounded
// end that hides inside its parent at rest, and turns into the wedge to fill it.
//
// No one shape will do. A knuckle that fills the wedge flush with the limb has corners, and they
// come out through the parent's walls in a deep bend, a twist or a turn to the side. So a part has
// a few meshes, and is drawn with the fullest whose knuckle stays inside.
#ifndef CB_SCENE_PERSON_KNUCKLE_H
#define CB_SCENE_PERSON_KNUCKLE_H

#include "math/space.h"
#include "scene/person/faces.h"

typedef enum cb_knuckle_shape {
    CB_KNUCKLE_FULL,  // at a right angle it is flush with the parent's wall
    CB_KNUCKLE_ROUND, // stays inside in any bend about x; those that follow are ever smaller
    CB_KNUCKLE_SHAPES = CB_KNUCKLE_ROUND + 8,
} cb_knuckle_shape;

typedef struct cb_knuckle {
    double width, depth;       // of the part, which is centred on its joint
    double flatness;           // 0, or up to 1 where too little covers it for its full height
    cb_rect rows[CB_SIDE_TOP]; // the texels that carry each wall on
    bool mirrored;             // they run backwards
    cb_joint_limits limits;
    cb_bounds room; // the parent's walls, from the joint; y does not count
} cb_knuckle;

// A knuckle with the slice's first rows, under a parent of the same girth.
cb_knuckle cb_slice_knuckle(const cb_slice *slice, cb_joint_limits limits);

// A slice's lower cut shows when the next part twists, and takes the colours of that part's
// knuckle.
void cb_faces_close_cut(cb_faces *faces, const cb_slice *slice, const cb_knuckle *below);

// The meshes of a part whose other faces are these. `fullest` gets the one with the full knuckle.
const cb_mesh_choice *cb_knuckle_meshes(cb_scene *scene, const cb_faces *faces,
                                        const cb_knuckle *knuckle, const cb_mesh **fullest,
                                        cb_error *error);

#endif
