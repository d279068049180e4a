#include "scene/person/posture.h"

#include <math.h>

static cb_trunk_angles mirror_trunk(cb_trunk_angles angles) {
    return (cb_trunk_angles){angles.bow, -angles.turn, -angles.tilt};
}

cb_posture cb_posture_mirror(const cb_posture *posture) {
    return (cb_posture){mirror_trunk(posture->torso), mirror_trunk(posture->head),
                        posture->right_arm,           posture->left_arm,
                        posture->right_leg,           posture->left_leg};
}

// ---- From angles to rotations ----

static cb_quat turn(double x, double y, double z, cb_euler_order order) {
    cb_vec3 angles = {cb_radians(x), cb_radians(y), cb_radians(z)};
    return cb_quat_from_euler((cb_euler){angles, order, CB_AXES_FIXED});
}

static cb_quat trunk_rotation(cb_trunk_angles angles) {
    return turn(angles.bow, angles.turn, -angles.tilt, CB_EULER_ZXY);
}

// `outwards` is the sign of x on the limb's side.
static void pose_arm(cb_arm_angles arm, double outwards, cb_joint_pose joints[3]) {
    joints[0].rotation =
        turn(-arm.swing, outwards * arm.twist, outwards * arm.spread, CB_EULER_YXZ);
    joints[1].rotation = turn(-arm.elbow, 0, 0, CB_EULER_XYZ);
    joints[2].rotation = turn(-arm.wrist, 0, 0, CB_EULER_XYZ);
}

// The hip undoes the torso's rotation, and the ankle undoes the leg's.
static void pose_leg(cb_leg_angles leg, double outwards, cb_quat torso, cb_joint_pose joints[3]) {
    cb_quat thigh = turn(-leg.swing, 0, outwards * leg.spread, CB_EULER_ZXY);
    cb_quat knee = turn(leg.knee, 0, 0, CB_EULER_XYZ);
    cb_quat foot = turn(leg.toe, 0, 0, CB_EULER_XYZ);
    joints[0].rotation = cb_quat_mul(cb_quat_conjugate(torso), thigh);
    joints[1].rotation = knee;
    joints[2].rotation = cb_quat_mul(cb_quat_conjugate(cb_quat_mul(thigh, knee)), foot);
}

// ---- Standing it on the floor ----

// The height of the lowest corner of a part's box.
static double lowest_corner(cb_part_id id, const cb_mat4 *placed) {
    const cb_part *part = &cb_parts[id];
    cb_skin_box box = cb_layout_box(part->box, false);
    const double *height = placed->m[1];
    double middle = (part->top + part->bottom) / 2.0 - part->joint_y;
    double extent = fabs(height[0]) * box.width + fabs(height[1]) * (part->top - part->bottom) +
                    fabs(height[2]) * box.depth;
    return height[3] + height[1] * middle - extent / 2;
}

static cb_vec3 grounding_offset(const cb_joint_pose pose[CB_PART_COUNT], bool planted) {
    cb_mat4 placed[CB_PART_COUNT];
    double lowest = INFINITY;
    for (cb_part_id part = 0; part < CB_PART_COUNT; part++) {
        placed[part] = cb_mat4_mul(cb_mat4_translate(cb_part_bone(part, false)),
                                   cb_joint_pose_matrix(&pose[part]));
        if (cb_parts[part].parent != CB_NONE) {
            placed[part] = cb_mat4_mul(placed[cb_parts[part].parent], placed[part]);
        }
        double corner = lowest_corner(part, &placed[part]);
        lowest = corner < lowest ? corner : lowest;
    }
    cb_vec3 feet = cb_vec3_lerp(cb_mat4_column(placed[CB_PART_LEFT_ANKLE], 3),
                                cb_mat4_column(placed[CB_PART_RIGHT_ANKLE], 3), 0.5);
    return cb_vec3_sub((cb_vec3){0}, (cb_vec3){planted ? feet.x : 0, lowest, planted ? feet.z : 0});
}

double cb_posture_clearance(const cb_joint_pose pose[CB_PART_COUNT]) {
    return -grounding_offset(pose, false).y;
}

void cb_posture_pose(const cb_posture *posture, bool planted, cb_joint_pose pose[CB_PART_COUNT]) {
    for (cb_part_id part = 0; part < CB_PART_COUNT; part++) {
        pose[part] = CB_JOINT_AT_REST;
    }
    cb_quat torso = trunk_rotation(posture->torso);
    pose[CB_PART_TORSO].rotation = torso;
    pose[CB_PART_HEAD].rotation = trunk_rotation(posture->head);
    pose_arm(posture->left_arm, 1, &pose[CB_PART_LEFT_SHOULDER]);
    pose_arm(posture->right_arm, -1, &pose[CB_PART_RIGHT_SHOULDER]);
    pose_leg(posture->left_leg, 1, torso, &pose[CB_PART_LEFT_HIP]);
    pose_leg(posture->right_leg, -1, torso, &pose[CB_PART_RIGHT_HIP]);
    pose[CB_PART_TORSO].offset = grounding_offset(pose, planted);
}

// ---- What a posture is about ----

static bool trunk_moves(cb_trunk_angles trunk) {
    return trunk.bow != 0 || trunk.turn != 0 || trunk.tilt != 0;
}

static bool arm_moves(cb_arm_angles arm) {
    return arm.swing != 0 || arm.spread != 0 || arm.elbow != 0 || arm.twist != 0 || arm.wrist != 0;
}

static bool leg_moves(cb_leg_angles leg) {
    return leg.swing != 0 || leg.spread != 0 || leg.knee != 0 || leg.toe != 0;
}

bool cb_posture_moves(const cb_posture *posture, cb_part_id part) {
    switch (cb_parts[part].box) {
    case CB_BOX_HEAD:
        return trunk_moves(posture->head);
    case CB_BOX_LEFT_ARM:
        return arm_moves(posture->left_arm);
    case CB_BOX_RIGHT_ARM:
        return arm_moves(posture->right_arm);
    default: // the torso and the legs keep the figure on the floor together
        return trunk_moves(posture->torso) || leg_moves(posture->left_leg) ||
               leg_moves(posture->right_leg);
    }
}
