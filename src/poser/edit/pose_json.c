#include "poser/edit/pose_json.h"

#include "poser/edit/tree.h"
#include "scene/rig/joint_limits.h"
#include "scene/rig/mirror.h"

#include <stdlib.h>

static bool moves(cb_joint_pose pose) {
    return cb_vec3_length(cb_vec3_rounded(pose.offset, 1e5)) > 0;
}

static bool scales(cb_joint_pose pose) {
    return cb_vec3_distance(cb_vec3_rounded(pose.scale, 1000), (cb_vec3){1, 1, 1}) > 0;
}

// An offset may be in metres, and so has more digits than an angle.
json_t *cb_joint_json(cb_vec3 degrees, cb_joint_pose pose) {
    return json_pack("{soso*so*}", "euler", cb_json_thousandths(degrees), "offset",
                     moves(pose) ? cb_json_vec3(cb_vec3_rounded(pose.offset, 1e5)) : NULL, "scale",
                     scales(pose) ? cb_json_thousandths(pose.scale) : NULL);
}

json_t *cb_step_json(const cb_joint *joint, cb_joint_pose pose) {
    return cb_joint_json(cb_limits_angles(&joint->limits, pose.rotation), pose);
}

bool cb_is_at_rest(cb_joint_pose pose) {
    return cb_quat_angle(pose.rotation, cb_quat_identity()) < 1e-6 && !moves(pose) && !scales(pose);
}

json_t *cb_pose_json(const cb_model *model, const cb_joint_pose *pose, const bool *which) {
    json_t *object = json_object();
    for (int i = 0; object && i < model->joint_count; i++) {
        const cb_joint *joint = &model->joints[i];
        if ((which ? which[i] : !cb_is_at_rest(pose[i])) &&
            json_object_set_new(object, joint->name, cb_step_json(joint, pose[i])) != 0) {
            json_decref(object);
            return NULL;
        }
    }
    return object;
}

json_t *cb_pose_json_at(const cb_figure *figure, double time, bool mirrored) {
    size_t count = figure ? (size_t)figure->model->joint_count : 0;
    cb_joint_pose *pose = figure ? calloc(2 * count + 1, sizeof *pose) : NULL;
    if (!pose) {
        return NULL;
    }
    cb_figure_pose_at(figure, time, pose);
    for (int joint = 0; joint < (int)count; joint++) { // a cape is left to move by itself
        pose[joint] = cb_figure_holds(figure, joint) ? pose[joint] : CB_JOINT_AT_REST;
    }
    bool ready = !mirrored || cb_mirror_pose(figure->model, pose, pose + count);
    json_t *object =
        !ready ? NULL : cb_pose_json(figure->model, mirrored ? pose + count : pose, NULL);
    free(pose);
    return object;
}
