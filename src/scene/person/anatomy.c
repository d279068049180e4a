#include "scene/person/anatomy.h"

// Limits on the left side; the right's are their mirror image, with y and z negated.
#define LEFT(x0, x1, y0, y1, z0, z1) \
    { true, {x0, y0, z0}, {x1, y1, z1}, }
#define RIGHT(x0, x1, y0, y1, z0, z1) LEFT(x0, x1, -(y1), -(y0), -(z1), -(z0))

#define NECK LEFT(-45, 50, -80, 80, -35, 35)
#define SHOULDER(side) side(-180, 75, -90, 90, -45, 180)
#define ELBOW LEFT(-145, 0, 0, 0, 0, 0)
#define WRIST LEFT(-50, 50, -80, 80, -60, 60)
#define HIP(side) side(-125, 50, -40, 55, -25, 80)
#define KNEE LEFT(0, 145, 0, 0, 0, 0)
#define ANKLE LEFT(-40, 50, -30, 30, -25, 25)

// The torso carries the whole figure, so it may turn any way.
const cb_part cb_parts[CB_PART_COUNT] = {
    {"torso", CB_NONE, CB_BOX_BODY, 12, 24, 12, {.limited = false}},
    {"head", CB_PART_TORSO, CB_BOX_HEAD, 24, 32, 24, NECK},
    {"left_shoulder", CB_PART_TORSO, CB_BOX_LEFT_ARM, 18, 24, 22, SHOULDER(LEFT)},
    {"left_elbow", CB_PART_LEFT_SHOULDER, CB_BOX_LEFT_ARM, 14, 18, 18, ELBOW},
    {"left_wrist", CB_PART_LEFT_ELBOW, CB_BOX_LEFT_ARM, 12, 14, 14, WRIST},
    {"right_shoulder", CB_PART_TORSO, CB_BOX_RIGHT_ARM, 18, 24, 22, SHOULDER(RIGHT)},
    {"right_elbow", CB_PART_RIGHT_SHOULDER, CB_BOX_RIGHT_ARM, 14, 18, 18, ELBOW},
    {"right_wrist", CB_PART_RIGHT_ELBOW, CB_BOX_RIGHT_ARM, 12, 14, 14, WRIST},
    {"left_hip", CB_PART_TORSO, CB_BOX_LEFT_LEG, 6, 12, 12, HIP(LEFT)},
    {"left_knee", CB_PART_LEFT_HIP, CB_BOX_LEFT_LEG, 2, 6, 6, KNEE},
    {"left_ankle", CB_PART_LEFT_KNEE, CB_BOX_LEFT_LEG, 0, 2, 2, ANKLE},
    {"right_hip", CB_PART_TORSO, CB_BOX_RIGHT_LEG, 6, 12, 12, HIP(RIGHT)},
    {"right_knee", CB_PART_RIGHT_HIP, CB_BOX_RIGHT_LEG, 2, 6, 6, KNEE},
    {"right_ankle", CB_PART_RIGHT_KNEE, CB_BOX_RIGHT_LEG, 0, 2, 2, ANKLE},
};

cb_vec3 cb_part_joint(cb_part_id part, bool slim) {
    cb_skin_box box = cb_layout_box(cb_parts[part].box, slim);
    return (cb_vec3){box.x + box.width / 2.0, cb_parts[part].joint_y, 0};
}

cb_vec3 cb_part_bone(cb_part_id part, bool slim) {
    int parent = cb_parts[part].parent;
    cb_vec3 joint = cb_part_joint(part, slim);
    return parent == CB_NONE ? joint : cb_vec3_sub(joint, cb_part_joint((cb_part_id)parent, slim));
}

bool cb_part_has_knuckle(cb_part_id part) {
    return cb_parts[part].joint_y == cb_parts[part].top;
}
