// The public way to a figure's joints and clips, which checks what it is given.
#include <cubist/figure.h>

#include "base/fail.h"
#include "scene/describe.h"
#include "scene/walk.h"

#include <math.h>

const char *cb_scene_joint_name(const cb_scene *scene, size_t figure, int joint) {
    const cb_figure *found = cb_scene_figure(scene, figure);
    return found && joint >= 0 && joint < found->model->joint_count
               ? found->model->joints[joint].name
               : NULL;
}

const char *cb_scene_clip_name(const cb_scene *scene, size_t figure, int clip, double *seconds) {
    const cb_figure *found = cb_scene_figure(scene, figure);
    if (!found || clip < 0 || clip >= found->model->origin.clip_count) {
        return NULL;
    }
    const cb_named_clip *own = &found->model->origin.clips[clip];
    if (seconds) {
        *seconds = own->clip->duration;
    }
    return own->name;
}

static int find_joint(const cb_scene *scene, size_t figure, const char *name, cb_error *error) {
    const cb_figure *found = cb_scene_figure(scene, figure);
    if (!found) {
        cb_fail(error, CB_ERROR_INVALID, "no figure %zu; there are %zu, counted from 0", figure,
                cb_scene_figure_count(scene));
        return CB_NONE;
    }
    return cb_model_choose_joint(found->model, name, error);
}

bool cb_scene_pose_joint(cb_scene *scene, size_t figure, const char *joint, cb_quat rotation,
                         cb_vec3 offset, cb_error *error) {
    int index = find_joint(scene, figure, joint, error);
    double size = cb_quat_dot(rotation, rotation);
    if (index == CB_NONE) {
        return false;
    }
    if (!(size > 0) || !isfinite(size) || !cb_vec3_is_finite(offset)) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s: the rotation is zero, or a number is not finite", joint);
    }
    cb_figure_set_joint(cb_scene_figure(scene, figure), index,
                        cb_joint_pose_rigid(cb_quat_normalize(rotation), offset));
    return true;
}

bool cb_scene_joint_matrix(const cb_scene *scene, size_t figure, const char *joint, double time,
                           cb_mat4 *matrix, cb_error *error) {
    int index = find_joint(scene, figure, joint, error);
    if (index == CB_NONE) {
        return false;
    }
    if (!isfinite(time)) {
        return cb_fail(error, CB_ERROR_INVALID, "the time is not a finite number");
    }
    *matrix = cb_scene_joint_world(scene, figure, index, time);
    return true;
}
