// Rotations in every form. Each form converts to and from quaternions and matrices.
// A cb_mat4 argument holds a rotation in its upper left 3×3; for others, see cb_mat4_decompose.
#ifndef CUBIST_ROTATION_H
#define CUBIST_ROTATION_H

#include <cubist/angle.h>
#include <cubist/matrix.h>

CB_BEGIN_C

// (axis·sin(angle / 2), cos(angle / 2)). q and -q are the same rotation.
typedef struct cb_quat {
    double x, y, z, w;
} cb_quat;

CB_API cb_quat cb_quat_identity(void);
CB_API cb_quat cb_quat_mul(cb_quat a, cb_quat b); // b first, as with matrices
CB_API cb_quat cb_quat_conjugate(cb_quat q);      // the inverse rotation
CB_API cb_quat cb_quat_normalize(cb_quat q);      // the identity, if zero or not finite
CB_API double cb_quat_dot(cb_quat a, cb_quat b);
CB_API cb_vec3 cb_quat_apply(cb_quat q, cb_vec3 v);

// The angle of the turn from one to the other, from 0 to pi.
CB_API double cb_quat_angle(cb_quat a, cb_quat b);

// Turns from `a` to `b` the short way, at a steady rate: exactly a at 0, and b at 1.
CB_API cb_quat cb_quat_slerp(cb_quat a, cb_quat b, double t);

// The smallest rotation that takes one direction to another.
CB_API cb_quat cb_quat_between(cb_vec3 from, cb_vec3 to);

CB_API cb_mat4 cb_mat4_from_quat(cb_quat q);
CB_API cb_quat cb_mat4_to_quat(cb_mat4 m); // with w >= 0

// As a result: a unit axis (+X when there is no turn), and an angle from 0 to pi.
typedef struct cb_axis_angle {
    cb_vec3 axis;
    double angle;
} cb_axis_angle;

// The matrix for an axis and an angle is cb_mat4_rotate.
CB_API cb_quat cb_quat_from_axis_angle(cb_vec3 axis, double angle);
CB_API cb_axis_angle cb_quat_to_axis_angle(cb_quat q);
CB_API cb_axis_angle cb_mat4_to_axis_angle(cb_mat4 m);

// The exponential map, from the axis with the angle as its length, and its logarithm.
CB_API cb_quat cb_quat_from_exp_map(cb_vec3 v);
CB_API cb_mat4 cb_mat4_from_exp_map(cb_vec3 v);
CB_API cb_vec3 cb_quat_to_exp_map(cb_quat q);
CB_API cb_vec3 cb_mat4_to_exp_map(cb_mat4 m);

// The axes, in the order in which the turns are made.
typedef enum cb_euler_order {
    CB_EULER_XYZ,
    CB_EULER_XZY,
    CB_EULER_YXZ,
    CB_EULER_YZX,
    CB_EULER_ZXY,
    CB_EULER_ZYX,
} cb_euler_order;

typedef enum cb_euler_axes {
    CB_AXES_FIXED,  // the world's: XYZ is Rz·Ry·Rx, as in scene files
    CB_AXES_MOVING, // the body's own: XYZ is Rx·Ry·Rz, as in BVH files
} cb_euler_axes;

typedef struct cb_euler {
    cb_vec3 angles; // `angles.x` is about X, whatever the order
    cb_euler_order order;
    cb_euler_axes axes;
} cb_euler;

CB_API cb_quat cb_quat_from_euler(cb_euler euler);
CB_API cb_mat4 cb_mat4_from_euler(cb_euler euler);

// The middle angle is within ±pi/2 and the others within ±pi. In gimbal lock only the sum or
// difference of the outer two matters: the one about the last fixed axis is then zero.
CB_API cb_euler cb_quat_to_euler(cb_quat q, cb_euler_order order, cb_euler_axes axes);
CB_API cb_euler cb_mat4_to_euler(cb_mat4 m, cb_euler_order order, cb_euler_axes axes);

CB_END_C

#endif
