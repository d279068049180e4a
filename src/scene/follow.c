#include "scene/follow.h"

#include "scene/walk.h"

#include <math.h>

// Enough nodes for a rig, and few enough to stay cheap if the figure is a whole crowd. A model file
// is read to its end, where its one skinned mesh may be.
enum { MOST_NODES = 1024, STEPS_EACH_WAY = 3 };
static const double SMOOTHING_SECONDS = 0.4;

static void add_point(cb_vec4 *sum, cb_vec3 point, double weight) {
    if (cb_vec3_is_finite(point)) {
        *sum = (cb_vec4){sum->x + weight * point.x, sum->y + weight * point.y,
                         sum->z + weight * point.z, sum->w + weight};
    }
}

// A skinned mesh counts as much as a part for each bone would.
static void add_origin(void *sum, const cb_visit *visit) {
    if (cb_visit_is_skinned(visit)) {
        cb_vec3 centre = cb_mesh_skinned_centre(visit->mesh, visit->deformation->bones);
        add_point(sum, cb_mat4_apply_point(*visit->world, centre),
                  (double)cb_mesh_bone_count(visit->mesh));
    } else {
        add_point(sum, cb_mat4_column(*visit->world, 3), 1);
    }
}

// The window shrinks towards the clip's ends, so it never spans the jump back to the start.
static double smoothing_window(const cb_figure *figure, double time) {
    if (!figure->clip || figure->clip_speed == 0) {
        return 0;
    }
    double at = cb_figure_clip_time(figure, time);
    cb_clip_span span = cb_figure_span(figure);
    double room = fmin(at - span.loop_start, span.end - at);
    return fmax(0, fmin(SMOOTHING_SECONDS, 0.99 * room / fabs(figure->clip_speed)));
}

// The mean of the parts, since a skeleton's root may stay behind while its hips travel.
cb_vec3 cb_follow_point(const cb_scene *scene, const cb_camera *camera, double time) {
    const cb_figure *figure = camera->follow ? cb_scene_figure(scene, 0) : NULL;
    if (!figure) {
        return (cb_vec3){0};
    }
    cb_places places = cb_scene_figure_places(scene, 0);
    if (places.end - places.first > MOST_NODES && !figure->model->origin.is_file) {
        places.end = places.first + MOST_NODES;
    }
    double step = smoothing_window(figure, time) / STEPS_EACH_WAY;
    cb_vec4 sum = {0};
    for (int i = -STEPS_EACH_WAY; i <= STEPS_EACH_WAY; i++) {
        cb_scene_walk(scene, time + i * step, places, add_origin, &sum);
    }
    cb_vec3 mean = sum.w > 0 ? cb_vec4_divide(sum) : (cb_vec3){0};
    cb_vec3 up = cb_vec3_normalize(camera->up);
    return cb_vec3_sub(mean, cb_vec3_scale(up, cb_vec3_dot(mean, up)));
}

cb_mat4 cb_mount_frame(const cb_scene *scene, int joint, double time) {
    cb_mat4 world = cb_scene_joint_world(scene, 0, joint, time);
    cb_vec3 z = cb_vec3_normalize(cb_mat4_column(world, 2));
    cb_vec3 x = cb_vec3_normalize(cb_vec3_cross(cb_mat4_column(world, 1), z));
    return cb_mat4_from_basis(x, cb_vec3_cross(z, x), z, cb_mat4_column(world, 3));
}

cb_camera cb_camera_carried(const cb_scene *scene, cb_camera camera, double time) {
    cb_mat4 back;
    if (camera.mounted && cb_mat4_inverse(cb_mount_frame(scene, camera.mount, 0), &back)) {
        cb_mat4 motion = cb_mat4_mul(cb_mount_frame(scene, camera.mount, time), back);
        camera.eye = cb_mat4_apply_point(motion, camera.eye);
        camera.target = cb_mat4_apply_point(motion, camera.target);
        camera.up = cb_mat4_apply_direction(motion, camera.up);
    }
    return camera;
}
