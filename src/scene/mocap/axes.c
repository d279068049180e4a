#include "scene/mocap/axes.h"

#include "math/elementary.h"

cb_quat cb_quat_facing(cb_vec3 up, cb_vec3 left) {
    cb_vec3 y = cb_vec3_normalize(up);
    cb_vec3 z = cb_vec3_cross(cb_vec3_normalize(left), y);
    if (cb_vec3_length(z) < 1e-9) {
        return cb_quat_between(CB_UP, y);
    }
    z = cb_vec3_normalize(z);
    return cb_mat4_to_quat(cb_mat4_from_basis(cb_vec3_cross(y, z), y, z, (cb_vec3){0}));
}

cb_vec3 cb_snap_to_axis(cb_vec3 v, double cosine) {
    const cb_vec3 axes[] = {CB_LEFT, CB_UP, CB_FORWARD};
    for (int i = 0; i < 6; i++) {
        cb_vec3 axis = cb_vec3_scale(axes[i % 3], i < 3 ? 1 : -1);
        if (cb_is_near(v, axis, cosine)) {
            return axis;
        }
    }
    return v;
}

bool cb_is_near(cb_vec3 a, cb_vec3 b, double cosine) {
    return cb_vec3_dot(cb_vec3_normalize(a), cb_vec3_normalize(b)) > cosine;
}

cb_vec3 cb_within(const cb_rigid *joint, cb_vec3 direction) {
    return cb_quat_apply(cb_quat_conjugate(joint->rotation), direction);
}

cb_vec3 cb_untwisted_hinge(cb_quat torso, cb_vec3 bone) {
    cb_quat swing = cb_quat_between(cb_quat_apply(torso, CB_UP), cb_vec3_scale(bone, -1));
    return cb_quat_apply(swing, cb_quat_apply(torso, CB_LEFT));
}

// The turn about `axis` that takes one vector's shadow on the plane across it to another's.
static double angle_about(cb_vec3 axis, cb_vec3 from, cb_vec3 to) {
    double cosine = cb_vec3_dot(from, to) - cb_vec3_dot(from, axis) * cb_vec3_dot(to, axis);
    return cb_atan2(cb_vec3_dot(axis, cb_vec3_cross(from, to)), cosine);
}

// The law of cosines, in the plane across the axis: what the bones span along it never changes.
double cb_hinge_turn(cb_vec3 upper, cb_vec3 lower, cb_vec3 axis, double distance) {
    double along = cb_vec3_dot(cb_vec3_sub(lower, upper), axis);
    double a = cb_vec3_length(cb_vec3_cross(upper, axis));
    double b = cb_vec3_length(cb_vec3_cross(lower, axis));
    double across_squared = distance * distance - along * along;
    double fold = a * b > 0 ? cb_acos((across_squared - a * a - b * b) / (2 * a * b)) : 0;
    return fold + angle_about(axis, lower, cb_vec3_scale(upper, -1));
}
