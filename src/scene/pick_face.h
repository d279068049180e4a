// A pick, with all that is known of the triangle that it found.
#ifndef CB_SCENE_PICK_FACE_H
#define CB_SCENE_PICK_FACE_H

#include "scene/pick.h"

typedef struct cb_face_hit {
    cb_hit hit;
    const cb_surface *material;
    size_t face;        // of the mesh; a parallelogram is one face of two triangles
    cb_vec3 corners[3]; // in the world
    cb_vec2 uvs[3];
    double shares[3]; // the point is this mix of the corners
} cb_face_hit;

// As cb_scene_pick.
bool cb_scene_pick_face(const cb_scene *scene, double time, const cb_frame_def *def, cb_vec2 screen,
                        cb_face_hit *found);

#endif
