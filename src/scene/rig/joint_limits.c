// Limits are a box of Euler angles. Clamping the angles alone can land far from the rotation, as
// two triples give each rotation and many do in gimbal lock. So each search here starts from the
// clamped angles, and then takes the axes in turn and sets each to its best angle, given the
// others.
#include "scene/rig/joint_limits.h"

#include "math/elementary.h"

#include <math.h>

enum { ROUNDS = 16 };

#define SAME_ROTATION 1e-7 // radians

// Degrees about x, y and z.
typedef struct triple {
    double about[3];
} triple;

static const cb_vec3 axes[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

// The turns about axes `first` to `end` - 1, in order.
static cb_quat compose(const triple *angles, int first, int end) {
    cb_quat product = cb_quat_identity();
    for (int axis = first; axis < end; axis++) {
        cb_quat turn = cb_quat_from_axis_angle(axes[axis], cb_radians(angles->about[axis]));
        product = cb_quat_mul(turn, product);
    }
    return product;
}

static double component(cb_vec3 v, int axis) {
    return axis == 0 ? v.x : axis == 1 ? v.y : v.z;
}

// The same angle, give or take whole turns, that is nearest to the axis's range.
static double wrap_angle(const cb_joint_limits *limits, int axis, double degrees) {
    double min = component(limits->min, axis), max = component(limits->max, axis);
    if (degrees >= min && degrees <= max) {
        return degrees;
    }
    return degrees - 360 * floor((degrees - (min + max) / 2) / 360 + 0.5);
}

static double clamp_angle(const cb_joint_limits *limits, int axis, double degrees) {
    double min = component(limits->min, axis), max = component(limits->max, axis);
    degrees = wrap_angle(limits, axis, degrees);
    return degrees < min ? min : degrees > max ? max : degrees;
}

static void both_triples(cb_quat rotation, triple triples[2]) {
    cb_vec3 radians = cb_quat_to_euler(rotation, CB_EULER_XYZ, CB_AXES_FIXED).angles;
    double x = cb_degrees(radians.x), y = cb_degrees(radians.y), z = cb_degrees(radians.z);
    triples[0] = (triple){{x, y, z}};
    triples[1] =
        (triple){{x > 0 ? x - 180 : x + 180, (y > 0 ? 180 : -180) - y, z > 0 ? z - 180 : z + 180}};
}

// With the other turns undone, what is left of the rotation has its best angle as its twist.
static void approach(const cb_joint_limits *limits, cb_quat rotation, triple *angles) {
    for (int axis = 0; axis < 3; axis++) {
        cb_quat left = cb_quat_mul(rotation, cb_quat_conjugate(compose(angles, 0, axis)));
        left = cb_quat_mul(cb_quat_conjugate(compose(angles, axis + 1, 3)), left);
        double twist = 2 * cb_atan2(component((cb_vec3){left.x, left.y, left.z}, axis), left.w);
        twist += twist > CB_PI ? -2 * CB_PI : twist < -CB_PI ? 2 * CB_PI : 0;
        angles->about[axis] = clamp_angle(limits, axis, cb_degrees(twist));
    }
}

typedef struct fit {
    triple angles;
    double miss; // radians
} fit;

static fit fit_from(const cb_joint_limits *limits, cb_quat rotation, triple angles) {
    for (int axis = 0; axis < 3; axis++) {
        angles.about[axis] = clamp_angle(limits, axis, angles.about[axis]);
    }
    fit best = {angles, cb_quat_angle(compose(&angles, 0, 3), rotation)};
    for (int round = 0; round < ROUNDS && best.miss > SAME_ROTATION; round++) {
        approach(limits, rotation, &angles);
        double miss = cb_quat_angle(compose(&angles, 0, 3), rotation);
        if (!(miss < best.miss - SAME_ROTATION)) {
            break;
        }
        best = (fit){angles, miss};
    }
    return best;
}

static fit best_fit(const cb_joint_limits *limits, cb_quat rotation) {
    triple triples[2];
    both_triples(rotation, triples);
    fit first = fit_from(limits, rotation, triples[0]);
    if (first.miss <= SAME_ROTATION) {
        return first;
    }
    fit second = fit_from(limits, rotation, triples[1]);
    return second.miss < first.miss - SAME_ROTATION ? second : first;
}

bool cb_limits_allow(const cb_joint_limits *limits, cb_quat rotation) {
    return !limits->limited || best_fit(limits, rotation).miss <= SAME_ROTATION;
}

cb_quat cb_limits_clamp(const cb_joint_limits *limits, cb_quat rotation) {
    if (!limits->limited) {
        return rotation;
    }
    fit best = best_fit(limits, rotation);
    return best.miss <= SAME_ROTATION ? rotation : compose(&best.angles, 0, 3);
}

cb_vec3 cb_limits_angles(const cb_joint_limits *limits, cb_quat rotation) {
    triple triples[2];
    both_triples(rotation, triples);
    bool allowed = limits->limited && cb_limits_allow(limits, rotation);
    triple angles = allowed ? best_fit(limits, rotation).angles : triples[0];
    return (cb_vec3){angles.about[0], angles.about[1], angles.about[2]};
}

// The turn about an axis that brings one vector nearest to another is the angle between their
// shadows on the plane across it. A vector along the axis has no shadow, and leaves it as it is.
static void aim_axis(const cb_joint_limits *limits, int axis, cb_vec3 from, cb_vec3 to,
                     triple *angles) {
    from = cb_quat_apply(compose(angles, 0, axis), from);
    to = cb_quat_apply(cb_quat_conjugate(compose(angles, axis + 1, 3)), to);
    double sine = component(cb_vec3_cross(from, to), axis);
    double cosine = cb_vec3_dot(from, to) - component(from, axis) * component(to, axis);
    if (fabs(sine) + fabs(cosine) > 1e-6) {
        angles->about[axis] = clamp_angle(limits, axis, cb_degrees(cb_atan2(sine, cosine)));
    }
}

cb_quat cb_limits_aim(const cb_joint_limits *limits, cb_quat rotation, cb_vec3 from, cb_vec3 to) {
    from = cb_vec3_normalize(from);
    to = cb_vec3_normalize(to);
    cb_quat swing = cb_quat_between(cb_quat_apply(rotation, from), to);
    cb_quat aimed = cb_quat_normalize(cb_quat_mul(swing, rotation));
    if (!limits->limited) {
        return aimed;
    }
    fit best = best_fit(limits, aimed);
    if (best.miss <= SAME_ROTATION) {
        return aimed;
    }
    for (int step = 0; step < 3 * ROUNDS; step++) {
        aim_axis(limits, 2 - step % 3, from, to, &best.angles);
    }
    return compose(&best.angles, 0, 3);
}
