// The room that meshes take up in the world.
#ifndef CB_SCENE_EXTENT_H
#define CB_SCENE_EXTENT_H

#include "math/space.h"
#include "scene/framing.h"
#include "scene/walk.h"

typedef struct cb_ball {
    cb_vec3 centre;
    double radius;
} cb_ball;

// Holds the box, once that is in the world. The radius is infinite under a projective transform.
cb_ball cb_ball_around_box(cb_bounds box, const cb_mat4 *world);

typedef struct cb_extent {
    const cb_scene *scene;
    const cb_camera *camera; // gives `up`, and whether to follow
    cb_framing framing;      // gives the crop and the times
    bool everything;         // in place of the figures alone
} cb_extent;

typedef void cb_ball_fn(void *context, cb_ball ball);

// Gives finite balls, most often mere points, whose convex hull holds the subject over its whole
// animation. They are as a following camera would see them from its place at time 0.
void cb_extent_trace(const cb_extent *extent, cb_ball_fn *take, void *context);

// The box around all of those.
cb_bounds cb_extent_bounds(const cb_extent *extent);

#endif
