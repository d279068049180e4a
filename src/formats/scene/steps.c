#include "formats/scene/steps.h"

#include "base/suggest.h"

#include <math.h>

// The keys of a step. Each before PIVOT is a kind of step, and the rotations come first.
typedef enum step_key {
    EULER,
    AXIS_ANGLE,
    EXP_MAP,
    QUATERNION,
    MATRIX,
    TRANSLATE,
    SCALE,
    SHEAR,
    REFLECT,
    SCALE_ALONG,
    PIVOT,
    ORDER,
    OFFSET,
    KEY_COUNT,
} step_key;

static const char *const key_names[] = {
    "euler", "axis_angle", "exp_map",     "quaternion", "matrix", "translate", "scale",
    "shear", "reflect",    "scale_along", "pivot",      "order",  "offset",    NULL};

typedef struct step {
    step_key kind; // KEY_COUNT for none
    cb_field value, pivot, order, offset;
    cb_field scale; // in a pose, where it goes beside the rotation
} step;

static bool split_step(const cb_field *field, bool is_pose, step *parts) {
    *parts = (step){.kind = KEY_COUNT};
    if (!cb_check_object(field, NULL)) {
        return false;
    }
    for (cb_field member = {0}; cb_next_member(field, &member);) {
        int key = cb_choose(member.key, key_names, "key", field->error);
        if (key < 0) {
            return cb_blame(field);
        }
        if (is_pose && key == SCALE) {
            parts->scale = member;
        } else if (key >= PIVOT) {
            *(key == PIVOT   ? &parts->pivot
              : key == ORDER ? &parts->order
                             : &parts->offset) = member;
        } else if (parts->kind != KEY_COUNT) {
            return cb_reject(field, "a step does one thing, but this has \"%s\" and \"%s\"",
                             key_names[parts->kind], member.key);
        } else {
            parts->kind = (step_key)key;
            parts->value = member;
        }
    }
    return !parts->order.json || parts->kind == EULER ||
           cb_reject(field, "\"order\" goes with \"euler\" only");
}

static cb_vec3 radians(const double *degrees) {
    return (cb_vec3){cb_radians(degrees[0]), cb_radians(degrees[1]), cb_radians(degrees[2])};
}

static bool read_euler(const step *parts, cb_euler *euler) {
    static const char *const orders[] = {"xyz", "xzy", "yxz", "yzx", "zxy", "zyx", NULL};
    double degrees[3] = {0};
    int order = CB_EULER_XYZ;
    bool read = cb_read_numbers(parts->value, 3, degrees) &&
                cb_read_choice(parts->order, "order", orders, &order);
    *euler = (cb_euler){radians(degrees), (cb_euler_order)order, CB_AXES_FIXED};
    return read;
}

// [x, y, z], or [x, y, z, amount] when `amount` is given.
static bool read_axis(cb_field field, const char *what, cb_vec3 *axis, double *amount) {
    double v[4] = {0};
    if (!cb_read_numbers(field, amount ? 4 : 3, v)) {
        return false;
    }
    *axis = (cb_vec3){v[0], v[1], v[2]};
    if (amount) {
        *amount = v[3];
    }
    return v[0] != 0 || v[1] != 0 || v[2] != 0 ||
           cb_reject(&field, "the %s is zero, so it has no direction", what);
}

// Either of the two steps that are an axis and an angle.
static bool read_axis_angle(const step *parts, cb_axis_angle *turn) {
    double degrees = 0;
    *turn = (cb_axis_angle){0};
    if (parts->kind == EXP_MAP ? !cb_read_vec3(parts->value, &turn->axis)
                               : !read_axis(parts->value, "axis", &turn->axis, &degrees)) {
        return false;
    }
    turn->angle = cb_radians(parts->kind == EXP_MAP ? cb_vec3_length(turn->axis) : degrees);
    return isfinite(turn->angle) || cb_reject(&parts->value, "the angle is too large");
}

static bool read_quaternion(cb_field field, cb_quat *rotation) {
    double v[4] = {0};
    if (!cb_read_numbers(field, 4, v)) {
        return false;
    }
    *rotation = cb_quat_normalize((cb_quat){v[0], v[1], v[2], v[3]});
    return v[0] != 0 || v[1] != 0 || v[2] != 0 || v[3] != 0 ||
           cb_reject(&field, "a zero quaternion is no rotation; the identity is [0, 0, 0, 1]");
}

static bool read_matrix(cb_field field, cb_mat4 *matrix) {
    if (json_array_size(field.json) != 4) {
        return cb_expected(&field, "four rows of four numbers");
    }
    for (size_t row = 0; row < 4; row++) {
        if (!cb_read_numbers(cb_item(&field, row), 4, matrix->m[row])) {
            return false;
        }
    }
    return true;
}

static bool read_factors(cb_field field, cb_vec3 *factors) {
    double factor = json_number_value(field.json);
    *factors = (cb_vec3){factor, factor, factor};
    if (json_array_size(field.json) != 3) {
        return json_is_number(field.json) || cb_expected(&field, "a number or a list of 3");
    }
    return cb_read_vec3(field, factors);
}

// Straight to a matrix, and not by way of a quaternion, which would blur right angles.
static bool read_rotation_matrix(const step *parts, cb_mat4 *matrix) {
    cb_euler euler;
    cb_axis_angle turn;
    cb_quat quaternion;
    if (parts->kind == EULER && read_euler(parts, &euler)) {
        *matrix = cb_mat4_from_euler(euler);
    } else if (parts->kind == QUATERNION && read_quaternion(parts->value, &quaternion)) {
        *matrix = cb_mat4_from_quat(quaternion);
    } else if ((parts->kind == AXIS_ANGLE || parts->kind == EXP_MAP) &&
               read_axis_angle(parts, &turn)) {
        *matrix = cb_mat4_rotate(turn.axis, turn.angle);
    } else {
        return false;
    }
    return true;
}

// A failed read leaves its zeros to make a matrix that nobody uses.
static bool read_step_matrix(const step *parts, cb_mat4 *matrix) {
    cb_vec3 v = {0};
    double n[6] = {0};
    bool read;
    switch (parts->kind) {
    case TRANSLATE:
        read = cb_read_vec3(parts->value, &v);
        *matrix = cb_mat4_translate(v);
        return read;
    case SCALE:
        read = read_factors(parts->value, &v);
        *matrix = cb_mat4_scale(v);
        return read;
    case SHEAR:
        read = cb_read_numbers(parts->value, 6, n);
        *matrix = cb_mat4_shear((cb_shear){n[0], n[1], n[2], n[3], n[4], n[5]});
        return read;
    case REFLECT:
        read = read_axis(parts->value, "normal", &v, NULL);
        *matrix = cb_mat4_reflect(v);
        return read;
    case SCALE_ALONG:
        read = read_axis(parts->value, "axis", &v, &n[0]);
        *matrix = cb_mat4_scale_along(v, n[0]);
        return read;
    case MATRIX:
        return read_matrix(parts->value, matrix);
    default:
        return read_rotation_matrix(parts, matrix);
    }
}

static bool read_step(const cb_field *field, cb_mat4 *matrix) {
    step parts;
    cb_vec3 pivot = {0};
    if (!split_step(field, false, &parts)) {
        return false;
    }
    if (parts.offset.json) {
        return cb_reject(field, "\"offset\" is for poses; here, use a \"translate\" step");
    }
    if (parts.kind == KEY_COUNT) {
        return cb_reject(field, "a step needs a key such as \"translate\", \"scale\" or \"euler\"");
    }
    if (!read_step_matrix(&parts, matrix) || !cb_read_vec3(parts.pivot, &pivot)) {
        return false;
    }
    if (parts.pivot.json) {
        *matrix = cb_mat4_about(*matrix, pivot);
    }
    return true;
}

bool cb_read_transform(cb_field list, cb_mat4 *transform) {
    *transform = cb_mat4_identity();
    if (!cb_check_list(&list)) {
        return false;
    }
    for (size_t i = 0; i < json_array_size(list.json); i++) {
        cb_field item = cb_item(&list, i);
        cb_mat4 matrix = {0};
        if (!read_step(&item, &matrix)) {
            return false;
        }
        *transform = cb_mat4_mul(*transform, matrix);
    }
    return cb_mat4_is_finite(*transform) || cb_reject(&list, "the numbers overflow");
}

static bool read_rigid_matrix(cb_field field, cb_joint_pose *pose) {
    const double tolerance = 0.01; // lets in a rotation typed with three decimals
    cb_mat4 matrix = {0};
    if (!read_matrix(field, &matrix)) {
        return false;
    }
    if (matrix.m[3][3] != 1 || cb_mat4_kind(matrix, tolerance) != CB_TRANSFORM_RIGID) {
        return cb_reject(&field, "in a pose, a matrix may only rotate and move");
    }
    *pose =
        cb_joint_pose_rigid(cb_quat_normalize(cb_mat4_to_quat(matrix)), cb_mat4_column(matrix, 3));
    return true;
}

static bool read_turn(const step *parts, cb_joint_pose *pose) {
    cb_euler euler;
    cb_axis_angle turn;
    bool read;
    switch (parts->kind) {
    case KEY_COUNT:
        return true;
    case EULER:
        read = read_euler(parts, &euler);
        pose->rotation = cb_quat_from_euler(euler);
        return read;
    case AXIS_ANGLE:
    case EXP_MAP:
        read = read_axis_angle(parts, &turn);
        pose->rotation = cb_quat_from_axis_angle(turn.axis, turn.angle);
        return read;
    case QUATERNION:
        return read_quaternion(parts->value, &pose->rotation);
    case MATRIX:
        return read_rigid_matrix(parts->value, pose);
    default:
        return cb_reject(parts->value.parent,
                         "\"%s\" is no rotation; a pose takes euler, axis_angle, exp_map or "
                         "quaternion, and \"offset\" to move the joint",
                         key_names[parts->kind]);
    }
}

bool cb_read_joint_pose(const cb_field *field, cb_joint_pose *pose) {
    step parts;
    cb_vec3 pivot = {0}, offset = {0};
    *pose = CB_JOINT_AT_REST;
    if (!split_step(field, true, &parts) || !read_turn(&parts, pose) ||
        !cb_read_vec3(parts.pivot, &pivot) || !cb_read_vec3(parts.offset, &offset) ||
        (parts.scale.json && !read_factors(parts.scale, &pose->scale))) {
        return false;
    }
    // T(pivot)·R·S·T(-pivot) = T(pivot - R·S·pivot)·R·S
    cb_vec3 scaled = {pivot.x * pose->scale.x, pivot.y * pose->scale.y, pivot.z * pose->scale.z};
    cb_vec3 swing = cb_vec3_sub(pivot, cb_quat_apply(pose->rotation, scaled));
    pose->offset = cb_vec3_add(cb_vec3_add(pose->offset, swing), offset);
    return cb_vec3_is_finite(pose->offset) || cb_reject(field, "the numbers overflow");
}
