#include "formats/writers/gltf/placement.h"

#include <cubist/decompose.h>

#include <math.h>

// Model files are written in floats, so their scales of 1 are often this far out.
static const double SLACK = 2e-5;

// A mirror shows as a negative x, or in a joint as all three negative.
static bool split_plainly(cb_mat4 m, bool is_joint, cb_joint_pose *parts) {
    cb_vec3 x = cb_mat4_column(m, 0), y = cb_mat4_column(m, 1), z = cb_mat4_column(m, 2);
    cb_vec3 size = {cb_vec3_length(x), cb_vec3_length(y), cb_vec3_length(z)};
    if (!(size.x > 0 && size.y > 0 && size.z > 0)) {
        return false;
    }
    double sign = cb_vec3_dot(cb_vec3_cross(x, y), z) < 0 ? -1 : 1;
    double mean = (size.x + size.y + size.z) / 3;
    bool uniform = cb_vec3_distance(size, (cb_vec3){mean, mean, mean}) < SLACK * mean;
    parts->scale = is_joint ? cb_vec3_scale((cb_vec3){mean, mean, mean}, sign)
                            : (cb_vec3){sign * size.x, size.y, size.z};
    x = cb_vec3_scale(x, sign / size.x);
    y = cb_vec3_scale(y, (is_joint ? sign : 1) / size.y);
    z = cb_vec3_scale(z, (is_joint ? sign : 1) / size.z);
    parts->rotation = cb_quat_normalize(cb_mat4_to_quat(cb_mat4_from_basis(x, y, z, (cb_vec3){0})));
    double shear = fabs(cb_vec3_dot(x, y)) + fabs(cb_vec3_dot(y, z)) + fabs(cb_vec3_dot(z, x));
    return shear < SLACK && (uniform || !is_joint);
}

// A turn, a scale and a turn make any linear map. The last turn is the inner node's.
static void split_in_two(cb_mat4 m, cb_glb_placement *placement) {
    placement->has_outer = true;
    placement->inner = CB_JOINT_AT_REST;
    if (!split_plainly(m, false, &placement->outer)) {
        cb_svd svd = cb_mat4_svd(m);
        placement->outer.rotation = cb_mat4_to_quat(svd.u);
        placement->outer.scale = svd.sigma;
        placement->inner.rotation = cb_quat_conjugate(cb_mat4_to_quat(svd.v));
    }
}

bool cb_glb_place(cb_mat4 matrix, bool is_joint, cb_glb_placement *placement) {
    const double *last = matrix.m[3];
    if (last[0] != 0 || last[1] != 0 || last[2] != 0 || last[3] == 0) {
        return false;
    }
    for (int i = 0; i < 12; i++) {
        matrix.m[i / 4][i % 4] /= last[3];
    }
    cb_vec3 offset = cb_mat4_column(matrix, 3);
    *placement = (cb_glb_placement){.outer.offset = offset, .inner.offset = offset};
    if (!split_plainly(matrix, is_joint, &placement->inner)) {
        split_in_two(matrix, placement);
    }
    return true;
}

cb_joint_pose cb_glb_posed(const cb_joint_pose *inner, cb_joint_pose pose) {
    double scale = inner->scale.x;
    cb_vec3 moved = cb_quat_apply(inner->rotation, cb_vec3_scale(pose.offset, scale));
    return (cb_joint_pose){cb_quat_mul(inner->rotation, pose.rotation),
                           cb_vec3_add(inner->offset, moved), cb_vec3_scale(pose.scale, scale)};
}
