#include "scene/rig/hinge.h"

#define CLEARLY_BENT 0.05 // the sine of about 3 degrees

// The axis that moves the lower bone furthest within its limits, towards the side with more room.
// Zero when the limits favour neither side.
static cb_vec3 axis_from_limits(const cb_joint_limits *limits, cb_vec3 lower) {
    static const cb_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    cb_vec3 best = {0};
    double widest = 0;
    for (int i = 0; i < 3 && limits->limited; i++) {
        double min = cb_vec3_dot(limits->min, axes[i]), max = cb_vec3_dot(limits->max, axes[i]);
        double sweep = (max - min) * cb_vec3_length(cb_vec3_cross(axes[i], lower));
        if (max + min != 0 && sweep > widest) {
            widest = sweep;
            best = cb_vec3_scale(axes[i], max + min > 0 ? 1 : -1);
        }
    }
    return best;
}

static cb_vec3 axis_towards(const cb_model *model, int joint, cb_vec3 lower, cb_vec3 towards) {
    cb_mat4 to_joint;
    if (cb_mat4_inverse(cb_joint_socket(model, NULL, joint), &to_joint)) {
        towards = cb_vec3_normalize(cb_mat4_apply_direction(to_joint, towards));
    }
    cb_vec3 axis = cb_vec3_cross(lower, towards);
    return cb_vec3_length(axis) > CLEARLY_BENT ? axis : cb_vec3_perpendicular(lower);
}

cb_vec3 cb_hinge_axis(const cb_model *model, int joint, cb_quat rotation, cb_vec3 upper,
                      cb_vec3 lower, cb_vec3 towards) {
    upper = cb_vec3_normalize(upper);
    lower = cb_vec3_normalize(lower);
    cb_vec3 choices[3] = {axis_from_limits(&model->joints[joint].limits, lower),
                          cb_vec3_cross(cb_quat_apply(rotation, lower), upper),
                          cb_vec3_cross(lower, upper)};
    for (int i = 0; i < 3; i++) {
        if (cb_vec3_length(choices[i]) > CLEARLY_BENT) {
            return cb_vec3_normalize(choices[i]);
        }
    }
    return cb_vec3_normalize(axis_towards(model, joint, lower, towards));
}
