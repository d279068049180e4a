// A scene's camera, and the matrices that it gives a frame.
#ifndef CB_SCENE_CAMERA_H
#define CB_SCENE_CAMERA_H

#include <cubist/projection.h>
#include <cubist/render.h>

typedef enum cb_lens_kind {
    CB_LENS_PERSPECTIVE,      // `fov_y`
    CB_LENS_ORTHOGRAPHIC,     // `height`
    CB_LENS_ORTHOGRAPHIC_BOX, // the volume's four sides, as glOrtho
    CB_LENS_FRUSTUM,          // the volume's four sides, as glFrustum
} cb_lens_kind;

typedef struct cb_lens {
    cb_lens_kind kind;
    double fov_y; // degrees
    double height;
    cb_view_volume volume; // every kind has `z_near` and `z_far`
} cb_lens;

typedef struct cb_camera {
    cb_vec3 eye, target, up;
    cb_lens lens;
    cb_rect viewport; // all zeros for the whole image
    bool follow;      // travels with the first figure, from where it stands here at time 0
    bool mounted;     // moves and turns with that figure's joint `mount`, likewise
    int mount;
} cb_camera;

bool cb_lens_is_orthographic(const cb_lens *lens);

// Looks at the origin from +Z.
cb_camera cb_camera_default(void);

// Circles the eye about the target, counter-clockwise seen from `up`.
cb_camera cb_camera_turn(cb_camera camera, double degrees);

// The pixels that the camera draws to, in an image of this size.
cb_rect cb_camera_viewport(const cb_camera *camera, int width, int height);

// Sets the view, projection and viewport of `def`. Fails, with the cause, if they are degenerate.
bool cb_camera_apply(const cb_camera *camera, int width, int height, cb_frame_def *def,
                     cb_error *error);

#endif
