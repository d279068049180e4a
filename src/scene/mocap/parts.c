#include "scene/mocap/parts.h"

#include "math/space.h"

const char *const cb_body_part_names[CB_BODY_PARTS + 1] = {
    "left_shoulder", "left_elbow",  "left_wrist", "right_shoulder", "right_elbow",
    "right_wrist",   "left_hip",    "left_knee",  "left_ankle",     "right_hip",
    "right_knee",    "right_ankle", "torso",      "head",           NULL,
};

static cb_quat carried(cb_part_mount mount, const cb_rigid *pose, cb_quat otherwise) {
    return mount.joint == CB_NO_JOINT ? otherwise
                                      : cb_quat_mul(pose[mount.joint].rotation, mount.axes);
}

void cb_limb_rotations(const cb_body *body, int limb, cb_part_mount upper, const cb_rigid *pose,
                       cb_quat rotations[2]) {
    cb_vec3 above = cb_body_bone(body, pose, limb, CB_UPPER);
    cb_vec3 below = cb_body_bone(body, pose, limb, CB_LOWER);
    cb_vec3 hinge = cb_quat_apply(carried(upper, pose, cb_quat_identity()), CB_LEFT);

    // Pull the hinge towards the normal n of the plane that the limb bends in. The pull n(n·hinge)
    // is the same for n and -n, and fades with the square of the bend, so it passes smoothly
    // through a straight limb, where the plane is undefined.
    cb_vec3 normal = cb_vec3_cross(above, below);
    hinge = cb_vec3_add_scaled(hinge, normal, 6 * cb_vec3_dot(normal, hinge));
    hinge = cb_vec3_normalize(hinge);
    rotations[CB_UPPER] = cb_quat_facing(cb_vec3_scale(above, -1), hinge);

    // The lower bone swings the short way, which is unsteady only when the limb folds right back.
    cb_vec3 swung = cb_quat_apply(cb_quat_between(above, below), hinge);
    double fold = -cb_vec3_dot(above, below);
    rotations[CB_LOWER] =
        cb_quat_facing(cb_vec3_scale(below, -1), cb_vec3_lerp(swung, hinge, fold > 0 ? fold : 0));
}

void cb_part_rotations(const cb_body *body, const cb_part_mounts *mounts, const cb_rigid *pose,
                       cb_quat rotations[CB_BODY_TURNS]) {
    cb_quat *parts = rotations;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++, parts += CB_JOINTS_A_LIMB) {
        cb_limb_rotations(body, limb, mounts->uppers[limb], pose, parts);
        parts[CB_END] = carried(mounts->ends[limb], pose, parts[CB_LOWER]);
    }
    rotations[CB_BODY_TORSO] = cb_body_torso(body, pose);
    rotations[CB_BODY_HEAD] = carried(mounts->head, pose, rotations[CB_BODY_TORSO]);
    rotations[CB_BODY_PELVIS] = carried(mounts->pelvis, pose, rotations[CB_BODY_TORSO]);
    rotations[CB_BODY_CHEST] = carried(mounts->chest, pose, rotations[CB_BODY_TORSO]);
}
