// Between the picture and the scene: what is under a pixel, and where a point lands.
// In each function, `def` comes from cb_scene_frame_def or cb_camera_apply.
#ifndef CB_SCENE_PICK_H
#define CB_SCENE_PICK_H

#include "scene/walk.h"

// The line of sight through a point of the image, from the near plane (0) to the far plane (1).
typedef struct cb_ray {
    cb_vec3 origin, direction;
} cb_ray;

// A pixel's centre is at (x + 0.5, y + 0.5).
bool cb_ray_through(const cb_frame_def *def, cb_vec2 screen, cb_ray *ray);

typedef struct cb_hit {
    cb_vec3 world;
    const cb_node *node;
    size_t place;
    size_t figure; // or CB_NO_FIGURE
    int joint;     // the figure's joint that moves that point most, or CB_NONE
} cb_hit;

// The nearest surface that shows there: not a culled face, and not a hole. False for none.
bool cb_scene_pick(const cb_scene *scene, double time, const cb_frame_def *def, cb_vec2 screen,
                   cb_hit *hit);

// One point in each space of the pipeline.
typedef struct cb_spaces {
    cb_vec3 object, world, view;
    cb_vec4 clip;
    bool in_front; // of the eye; if not, the last two are zero
    cb_vec3 normalized;
    cb_vec3 screen; // pixels, and depth from 0 to 1
} cb_spaces;

// For a joint, `model` is cb_scene_figure_matrix and `object` is its place in the posed model.
cb_spaces cb_point_in_spaces(const cb_frame_def *def, const cb_mat4 *model, cb_vec3 object);

#endif
