#include "scene/camera.h"

#include <cubist/rotation.h>

cb_camera cb_camera_default(void) {
    return (cb_camera){
        .eye = {0, 0, 10},
        .up = {0, 1, 0},
        .lens = {.fov_y = 30, .height = 2, .volume = {-1, 1, -1, 1, .z_near = 0.1, .z_far = 1000}},
    };
}

cb_camera cb_camera_turn(cb_camera camera, double degrees) {
    if (degrees != 0) { // which keeps the eye's every bit
        cb_mat4 turn = cb_mat4_rotate(camera.up, cb_radians(degrees));
        cb_vec3 arm = cb_mat4_apply_direction(turn, cb_vec3_sub(camera.eye, camera.target));
        camera.eye = cb_vec3_add(camera.target, arm);
    }
    return camera;
}

cb_rect cb_camera_viewport(const cb_camera *camera, int width, int height) {
    return camera->viewport.width > 0 ? camera->viewport : (cb_rect){0, 0, width, height};
}

bool cb_lens_is_orthographic(const cb_lens *lens) {
    return lens->kind == CB_LENS_ORTHOGRAPHIC || lens->kind == CB_LENS_ORTHOGRAPHIC_BOX;
}

static bool lens_matrix(const cb_lens *lens, double aspect, cb_mat4 *matrix, cb_error *error) {
    double z_near = lens->volume.z_near, z_far = lens->volume.z_far;
    switch (lens->kind) {
    case CB_LENS_PERSPECTIVE:
        return cb_perspective(cb_radians(lens->fov_y), aspect, z_near, z_far, matrix, error);
    case CB_LENS_ORTHOGRAPHIC:
        return cb_orthographic(lens->height, aspect, z_near, z_far, matrix, error);
    case CB_LENS_ORTHOGRAPHIC_BOX:
        return cb_orthographic_off_centre(lens->volume, matrix, error);
    default:
        return cb_perspective_off_centre(lens->volume, matrix, error);
    }
}

bool cb_camera_apply(const cb_camera *camera, int width, int height, cb_frame_def *def,
                     cb_error *error) {
    def->viewport = cb_camera_viewport(camera, width, height);
    double aspect = (double)def->viewport.width / def->viewport.height;
    return cb_look_at(camera->eye, camera->target, camera->up, &def->view, error) &&
           lens_matrix(&camera->lens, aspect, &def->projection, error);
}
