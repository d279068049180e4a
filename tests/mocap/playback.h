// Loading BVH text onto a figure, as a scene file would, and reading its joints back.
#ifndef CB_TESTS_MOCAP_PLAYBACK_H
#define CB_TESTS_MOCAP_PLAYBACK_H

#include "formats/bvh/bvh.h"
#include "scene/mocap/mocap.h"
#include "support/testing.h"

// The text must parse. `warning` may be NULL.
cb_motion parse_motion(const char *text, cb_bvh_warning *warning);

typedef struct playback {
    cb_motion motion;
    cb_scene *scene;
    cb_figure *figure;
    cb_error error, warning;
} playback;

// `model` is "cube-person" or "skeleton". The text must parse; false if the rest then fails.
bool playback_try(playback *p, const char *text, const char *model, cb_joint_map map);
playback playback_open(const char *text, const char *model);
void playback_close(playback *p);

cb_mat4 playback_joint(const playback *p, const char *name, double time);
cb_vec3 playback_position(const playback *p, const char *name, double time);

// The level of the lowest corner of anything drawn.
double playback_lowest(const playback *p, double time);

double degrees_between(cb_vec3 a, cb_vec3 b);
double degrees_of_turn(cb_mat4 a, cb_mat4 b);

void assert_contains(const char *text, const char *part);

#endif
