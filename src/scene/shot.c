// Where the camera is for one shot, and the frame that it gives.
#include "base/fail.h"
#include "scene/follow.h"

#include <math.h>

cb_camera cb_scene_camera_at(const cb_scene *scene, cb_shot shot) {
    cb_camera camera = cb_camera_carried(scene, scene->camera, shot.time);
    cb_vec3 travel =
        cb_vec3_sub(cb_follow_point(scene, &camera, shot.time), cb_follow_point(scene, &camera, 0));
    camera.eye = cb_vec3_add(camera.eye, travel);
    camera.target = cb_vec3_add(camera.target, travel);
    return cb_camera_turn(camera, shot.turn);
}

bool cb_scene_frame_def(const cb_scene *scene, cb_shot shot, int width, int height,
                        cb_frame_def *def, cb_error *error) {
    if (!isfinite(shot.time)) {
        return cb_fail(error, CB_ERROR_INVALID, "the time is not a finite number");
    }
    *def = cb_frame_def_default();
    def->samples = scene->samples;
    def->background = scene->background;
    def->light = scene->light;
    def->show = shot.show;
    cb_camera camera = cb_scene_camera_at(scene, shot);
    return cb_camera_apply(&camera, width, height, def, error) || cb_fail_in(error, "camera");
}
