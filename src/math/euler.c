// Euler angles. Turns about moving axes equal the same turns about fixed axes in reverse order,
// so everything here works with fixed axes.
#include <cubist/rotation.h>

#include "math/elementary.h"

#include <assert.h>
#include <math.h>

// Below this cosine of the middle angle, the outer two cannot be told apart from rounding noise.
static const double GIMBAL_LOCK = 1e-12;

static const cb_vec3 AXES[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

typedef struct sequence {
    int axis[3];
} sequence;

static sequence about_fixed_axes(cb_euler_order order, cb_euler_axes axes) {
    static const sequence ORDERS[] = {
        [CB_EULER_XYZ] = {{0, 1, 2}}, [CB_EULER_XZY] = {{0, 2, 1}}, [CB_EULER_YXZ] = {{1, 0, 2}},
        [CB_EULER_YZX] = {{1, 2, 0}}, [CB_EULER_ZXY] = {{2, 0, 1}}, [CB_EULER_ZYX] = {{2, 1, 0}},
    };
    assert((unsigned)order <= CB_EULER_ZYX);
    const int *axis = ORDERS[order].axis;
    return axes == CB_AXES_MOVING ? (sequence){{axis[2], axis[1], axis[0]}} : ORDERS[order];
}

cb_quat cb_quat_from_euler(cb_euler euler) {
    const double angles[3] = {euler.angles.x, euler.angles.y, euler.angles.z};
    sequence turns = about_fixed_axes(euler.order, euler.axes);
    cb_quat q = cb_quat_identity();
    for (int n = 0; n < 3; n++) {
        int axis = turns.axis[n];
        q = cb_quat_mul(cb_quat_from_axis_angle(AXES[axis], angles[axis]), q);
    }
    return q;
}

cb_mat4 cb_mat4_from_euler(cb_euler euler) {
    const double angles[3] = {euler.angles.x, euler.angles.y, euler.angles.z};
    sequence turns = about_fixed_axes(euler.order, euler.axes);
    cb_mat4 m = cb_mat4_identity();
    for (int n = 0; n < 3; n++) {
        int axis = turns.axis[n];
        m = cb_mat4_mul(cb_mat4_rotate(AXES[axis], angles[axis]), m);
    }
    return m;
}

// In m = Rk·Rj·Ri the first turn leaves axis i alone, so column i gives the other two angles.
// Undoing the last turn leaves Rj·Ri, whose row j is that of Ri. Finding the first angle from what
// is left makes it absorb any error in the last, however near gimbal lock is.
cb_euler cb_mat4_to_euler(cb_mat4 m, cb_euler_order order, cb_euler_axes axes) {
    sequence turns = about_fixed_axes(order, axes);
    int i = turns.axis[0], j = turns.axis[1], k = turns.axis[2];
    double parity = j == (i + 1) % 3 ? 1 : -1;
    double cos_middle = sqrt(m.m[i][i] * m.m[i][i] + m.m[j][i] * m.m[j][i]);

    double angles[3];
    angles[j] = cb_atan2(-parity * m.m[k][i], cos_middle);
    angles[k] = cos_middle < GIMBAL_LOCK ? 0 : cb_atan2(parity * m.m[j][i], m.m[i][i]);
    cb_mat4 rest = cb_mat4_mul(cb_mat4_rotate(AXES[k], -angles[k]), m);
    angles[i] = cb_atan2(-parity * rest.m[j][k], rest.m[j][j]);
    return (cb_euler){{angles[0], angles[1], angles[2]}, order, axes};
}

cb_euler cb_quat_to_euler(cb_quat q, cb_euler_order order, cb_euler_axes axes) {
    return cb_mat4_to_euler(cb_mat4_from_quat(q), order, axes);
}
