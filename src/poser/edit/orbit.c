#include "poser/edit/orbit.h"

#include "math/space.h"
#include "poser/edit/measure.h"
#include "scene/follow.h"
#include "scene/framing.h"

#include <math.h>

static double distance_of(const cb_camera *camera) {
    return cb_vec3_distance(camera->eye, camera->target);
}

static cb_vec3 backwards(const cb_camera *camera) {
    return cb_vec3_normalize(cb_vec3_sub(camera->eye, camera->target));
}

static cb_vec3 rightwards(const cb_camera *camera) {
    return cb_vec3_normalize(cb_vec3_cross(camera->up, backwards(camera)));
}

// The picture's height at the target, in the world's units.
static double visible_height(const cb_camera *camera) {
    const cb_lens *lens = &camera->lens;
    double sides = fabs(lens->volume.top - lens->volume.bottom);
    switch (lens->kind) {
    case CB_LENS_PERSPECTIVE:
        return 2 * distance_of(camera) * tan(cb_radians(lens->fov_y) / 2);
    case CB_LENS_ORTHOGRAPHIC:
        return lens->height;
    case CB_LENS_FRUSTUM:
        return sides * distance_of(camera) / lens->volume.z_near;
    default:
        return sides;
    }
}

// The near and far planes stay as the scene has them until they would cut what is being looked at.
// Numbers are rounded to six digits or so, for the file's sake. A degenerate move is ignored.
static void commit(cb_editor *editor, cb_camera camera) {
    double distance = distance_of(&camera), steps = pow(10, fmax(0, 5 - floor(log10(distance))));
    camera.eye = cb_vec3_rounded(camera.eye, steps);
    camera.target = cb_vec3_rounded(camera.target, steps);
    cb_view_volume *volume = &camera.lens.volume;
    if (camera.lens.kind == CB_LENS_PERSPECTIVE && volume->z_near > distance / 3) {
        volume->z_near = distance / 16;
    }
    volume->z_far = volume->z_far < distance * 1.25 ? distance * 4 : volume->z_far;
    cb_frame_def def;
    if (distance > 1e-6 && distance < 1e9 && cb_camera_apply(&camera, 1, 1, &def, NULL)) {
        cb_editor_move_camera(editor, &camera);
    }
}

static void place_eye(cb_camera *camera, cb_vec3 direction, double distance) {
    camera->eye = cb_vec3_add_scaled(camera->target, direction, distance);
}

// Stops just short of the poles, where `up` would no longer say which way is right.
static cb_camera tilted(cb_camera camera, double degrees) {
    double from_up = cb_degrees(cb_vec3_angle(backwards(&camera), camera.up));
    double tilt = fmin(fmax(from_up - degrees, 0.05), 179.95) - from_up;
    cb_quat turn = cb_quat_from_axis_angle(rightwards(&camera), cb_radians(tilt));
    place_eye(&camera, cb_quat_apply(turn, backwards(&camera)), distance_of(&camera));
    return camera;
}

void cb_orbit(cb_editor *editor, double around, double over) {
    commit(editor, tilted(cb_camera_turn(editor->scene->camera, around), over));
}

static cb_camera shifted(cb_camera camera, cb_vec3 by) {
    camera.eye = cb_vec3_add(camera.eye, by);
    camera.target = cb_vec3_add(camera.target, by);
    return camera;
}

void cb_pan(cb_editor *editor, cb_vec2 by) {
    cb_camera camera = editor->scene->camera;
    cb_vec3 right = rightwards(&camera), up = cb_vec3_cross(backwards(&camera), right);
    cb_vec3 shift = cb_vec3_sub(cb_vec3_scale(up, by.y), cb_vec3_scale(right, by.x));
    commit(editor, shifted(camera, cb_vec3_scale(shift, visible_height(&camera))));
}

void cb_zoom(cb_editor *editor, double factor) {
    cb_camera camera = editor->scene->camera;
    cb_view_volume *v = &camera.lens.volume;
    if (cb_lens_is_orthographic(&camera.lens)) {
        camera.lens.height *= factor;
        *v = (cb_view_volume){v->left * factor, v->right * factor, v->bottom * factor,
                              v->top * factor,  v->z_near,         v->z_far};
    } else {
        place_eye(&camera, backwards(&camera), distance_of(&camera) * factor);
    }
    commit(editor, camera);
}

void cb_look_from(cb_editor *editor, cb_vec3 side) {
    cb_camera camera = editor->scene->camera;
    if (cb_editor_figure(editor)) {
        side = cb_mat4_apply_direction(
            cb_scene_figure_matrix(editor->scene, editor->figure, editor->time), side);
    }
    side = cb_vec3_normalize(side);
    if (cb_vec3_length(cb_vec3_cross(side, cb_vec3_normalize(camera.up))) < 1e-3) {
        side = cb_vec3_add(side, (cb_vec3){0, 1e-3, 1e-3});
    }
    place_eye(&camera, cb_vec3_normalize(side), distance_of(&camera));
    commit(editor, camera);
}

static cb_camera with_plain_lens(cb_camera camera, bool orthographic) {
    double height = visible_height(&camera);
    camera.lens.kind = orthographic ? CB_LENS_ORTHOGRAPHIC : CB_LENS_PERSPECTIVE;
    camera.lens.height = height;
    if (!orthographic) {
        place_eye(&camera, backwards(&camera), height / 2 / tan(cb_radians(camera.lens.fov_y) / 2));
    }
    return camera;
}

// Frames a scene that holds the figure alone, standing where it does at that time.
static cb_camera frame_alone(const cb_editor *editor, cb_camera camera, cb_framing framing) {
    const cb_scene *scene = editor->scene;
    cb_scene *alone = cb_scene_of_figure(
        cb_editor_figure(editor), cb_scene_figure_matrix(scene, editor->figure, editor->time));
    cb_vec3 followed = cb_vec3_sub(cb_follow_point(scene, &camera, 0),
                                   cb_follow_point(scene, &camera, editor->time));
    if (alone) {
        camera.follow = false;
        camera = cb_scene_frame(alone, camera, framing, scene->width, scene->height);
        camera.follow = scene->camera.follow;
        camera = cb_scene_fit_depth(scene, shifted(camera, followed));
    }
    cb_scene_destroy(alone);
    return camera;
}

static void frame(cb_editor *editor, bool one_figure, bool whole_motion) {
    const cb_scene *scene = editor->scene;
    cb_camera camera = with_plain_lens(scene->camera, cb_lens_is_orthographic(&scene->camera.lens));
    cb_framing framing = {
        .angle = CB_ANGLE_CURRENT, .one_moment = !whole_motion, .time = editor->time};
    commit(editor, one_figure
                       ? frame_alone(editor, camera, framing)
                       : cb_scene_frame(scene, camera, framing, scene->width, scene->height));
}

void cb_frame_selection(cb_editor *editor, bool whole_motion) {
    frame(editor, editor->picked && cb_editor_has_several_figures(editor), whole_motion);
}

void cb_frame_all(cb_editor *editor) {
    frame(editor, false, false);
}

void cb_set_orthographic(cb_editor *editor, bool orthographic) {
    commit(editor,
           cb_scene_fit_depth(editor->scene, with_plain_lens(editor->scene->camera, orthographic)));
}

void cb_set_field_of_view(cb_editor *editor, double degrees) {
    cb_camera camera = with_plain_lens(editor->scene->camera, true);
    camera.lens.fov_y = degrees;
    commit(editor, cb_scene_fit_depth(editor->scene, with_plain_lens(camera, false)));
}

// The picture does not jump: the camera starts following, or stops, from where it is.
void cb_set_follow(cb_editor *editor, bool follow) {
    cb_camera camera = cb_scene_camera_at(editor->scene, (cb_shot){.time = editor->time});
    camera.follow = follow;
    commit(editor,
           shifted(camera, cb_vec3_sub(cb_follow_point(editor->scene, &camera, 0),
                                       cb_follow_point(editor->scene, &camera, editor->time))));
}
