// The scene and its camera, as an onlooker sees them. The onlooker's own lens is orthographic, so
// whatever converges in the picture is the camera's doing.
#ifndef CB_SCENE_OUTSIDE_H
#define CB_SCENE_OUTSIDE_H

#include "scene/extent.h"

// A shot may show this. The rasterizer knows nothing of it, so it is not among the public views.
#define CB_VIEW_FRUSTUM ((cb_view)(CB_VIEW_AFFINE + 1))

typedef enum cb_space { CB_SPACE_WORLD, CB_SPACE_VIEW, CB_SPACE_CUBE, CB_SPACE_SCREEN } cb_space;

extern const cb_color cb_plane_colors[2]; // near and far

typedef struct cb_outside {
    cb_frame_def camera;
    cb_vec3 up;
    double planes[2];   // the distances to the near and the far one
    cb_ball subject;    // the figures at time 0, in view space
    double shown[2];    // the stretch of the frustum that the picture holds
    double space;       // a cb_space, or part of the way from one to the next
    cb_bearing bearing; // of the onlooker, from behind the camera towards its right
    double zoom;
    bool close_up; // the picture holds the subject alone
} cb_outside;

// In the world's space, from the side. The size is that of the camera's own picture.
bool cb_outside_begin(cb_outside *outside, const cb_scene *scene, cb_shot shot, int width,
                      int height, cb_error *error);

// The point of the world that has these normalized x and y, at a distance in front of the eye.
cb_vec3 cb_frustum_point(const cb_outside *outside, double x, double y, double distance);

// The onlooker's frame. Its projection carries the scene into the chosen space as well.
cb_frame_def cb_outside_frame_def(const cb_outside *outside, int width, int height);

// Adds the eye, the frustum's edges and its two planes to a frame that has that definition.
void cb_draw_frustum(cb_frame *frame, const cb_frame_def *def, const cb_scene *scene,
                     const cb_outside *outside);

#endif
