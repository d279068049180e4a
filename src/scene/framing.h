// Placing the camera so that the figures fill the picture.
#ifndef CB_SCENE_FRAMING_H
#define CB_SCENE_FRAMING_H

#include "scene/scene.h"

// All but the full view are of the first figure. A face is flat, and needs no framing.
typedef enum cb_crop { CB_CROP_FULL, CB_CROP_BUST, CB_CROP_HEAD, CB_CROP_FACE } cb_crop;

typedef enum cb_angle {
    CB_ANGLE_THREE_QUARTER,
    CB_ANGLE_FRONT,
    CB_ANGLE_ISOMETRIC,
    CB_ANGLE_BACK,
    CB_ANGLE_LEFT, // shows the figure's own left
    CB_ANGLE_RIGHT,
    CB_ANGLE_GIVEN,   // the framing's `bearing`
    CB_ANGLE_CURRENT, // along the camera's present line of sight
} cb_angle;

// As files and options spell them, each list ending in NULL.
extern const char *const cb_crop_names[];
extern const char *const cb_angle_names[];

// Where the eye is, in degrees: from the front towards the figure's left, and above the level.
typedef struct cb_bearing {
    double turn, tilt;
} cb_bearing;

// All zeros frames the whole animation.
typedef struct cb_framing {
    cb_crop crop;
    cb_angle angle;
    bool whole_turn; // leave room for every angle of a turntable
    bool one_moment; // frame the scene as it is at `time` alone
    double time;
    cb_bearing bearing;
} cb_framing;

// Returns `camera` with its eye, target, orthographic height, near and far set for an image of this
// size. With no figures, it frames whatever is drawn.
cb_camera cb_scene_frame(const cb_scene *scene, cb_camera camera, cb_framing framing, int width,
                         int height);

// Sets the near and far planes so that nothing is cut off, at any time or angle of a turntable.
cb_camera cb_scene_fit_depth(const cb_scene *scene, cb_camera camera);

#endif
