#include "actor.h"

#include <math.h>

static const struct {
    int parent;
    cb_vec3 offset, end_site;
} LEFT_HALF[] = {
    [PELVIS] = {-1, {0, 0, 0}, {0, 0, 0}},        [SPINE] = {PELVIS, {0, 12, 0}, {0, 0, 0}},
    [CHEST] = {SPINE, {0, 20, 0}, {0, 0, 0}},     [NECK] = {CHEST, {0, 20, 0}, {0, 10, 0}},
    [HEAD] = {NECK, {0, 10, 0}, {0, 18, 0}},      [COLLAR] = {CHEST, {3, 15, 0}, {0, 0, 0}},
    [SHOULDER] = {COLLAR, {15, 0, 0}, {0, 0, 0}}, [ELBOW] = {SHOULDER, {0, -29, 0}, {0, -25, 0}},
    [WRIST] = {ELBOW, {0, -25, 0}, {0, -17, 0}},  [HIP] = {PELVIS, {9, -4, 0}, {0, 0, 0}},
    [KNEE] = {HIP, {0, -43, 0}, {0, 0, 0}},       [ANKLE] = {KNEE, {0, -41, 0}, {0, -8, 14}},
    [TOE] = {ANKLE, {0, -8, 14}, {0, 0, 6}},
};

static int on_the_left(int joint) {
    return joint > TOE ? joint - SIDE_JOINTS : joint;
}

int actor_parent(int joint) {
    int parent = LEFT_HALF[on_the_left(joint)].parent;
    return joint > TOE && parent >= COLLAR ? parent + SIDE_JOINTS : parent;
}

cb_vec3 actor_offset(int joint) {
    cb_vec3 offset = LEFT_HALF[on_the_left(joint)].offset;
    offset.x *= joint > TOE ? -1 : 1;
    return offset;
}

cb_vec3 actor_end_site(int joint) {
    return LEFT_HALF[on_the_left(joint)].end_site;
}

// Degrees about X, Y and Z for one side, given as for the left.
static void move_limbs(performance kind, double phase, cb_vec3 *angles) {
    double swing = sin(phase), lift = cos(phase) > 0 ? cos(phase) : 0;
    if (kind == WALK) {
        angles[SHOULDER] = (cb_vec3){30 * swing, 25 * swing, 12};
        angles[ELBOW].x = -35 + 35 * swing;
        angles[WRIST].z = 25 * swing;
        angles[HIP].x = -25 * swing - 20 * lift;
        angles[KNEE].x = 55 * lift;
        angles[ANKLE].x = -angles[HIP].x - angles[KNEE].x + 25 * lift * lift;
    } else if (kind == WINDMILL) {
        angles[SHOULDER] = (cb_vec3){-phase * 90 / CB_PI, 0, 10};
        angles[ELBOW] = (cb_vec3){-30 + 50 * swing, 0, 4 * cos(phase)};
    } else {
        angles[SHOULDER].z = 90;
    }
}

// Returns how far the lowest point is above the floor.
static double move_trunk(performance kind, int frame, cb_vec3 *angles) {
    double flight = frame > 20 && frame < 40 ? (frame - 20) / 20.0 : 0;
    if (kind == WALK) {
        double phase = frame * CB_PI / 15;
        angles[HEAD] = (cb_vec3){15 * sin(2 * phase), 40 * sin(phase), 0};
    } else if (kind == LIE_DOWN) {
        angles[PELVIS].x = frame < 5 ? 0 : frame < 15 ? -9.0 * (frame - 5) : -90;
    } else if (kind == LIE_STILL) {
        angles[PELVIS].x = -90;
    } else if (kind == SOMERSAULT) {
        angles[PELVIS].x = 360 * flight;
    }
    return kind == JUMP || kind == SOMERSAULT ? 200 * flight * (1 - flight) : 0;
}

static cb_mat4 turn(cb_vec3 degrees, double mirror) {
    cb_mat4 x = cb_mat4_rotate((cb_vec3){1, 0, 0}, degrees.x * CB_PI / 180);
    cb_mat4 y = cb_mat4_rotate((cb_vec3){0, mirror, 0}, degrees.y * CB_PI / 180);
    cb_mat4 z = cb_mat4_rotate((cb_vec3){0, 0, mirror}, degrees.z * CB_PI / 180);
    return cb_mat4_mul(x, cb_mat4_mul(z, y));
}

void actor_pose(performance kind, int frame, cb_mat4 joints[ACTOR_JOINTS]) {
    cb_vec3 angles[ACTOR_JOINTS] = {0};
    double gap = move_trunk(kind, frame, angles), lowest = INFINITY;
    move_limbs(kind, frame * CB_PI / 15, angles);
    move_limbs(kind, frame * CB_PI / 15 + CB_PI, angles + SIDE_JOINTS);
    for (int j = 0; j < ACTOR_JOINTS; j++) {
        joints[j] =
            cb_mat4_mul(cb_mat4_translate(actor_offset(j)), turn(angles[j], j > TOE ? -1 : 1));
        if (j != PELVIS) {
            joints[j] = cb_mat4_mul(joints[actor_parent(j)], joints[j]);
        }
        lowest = fmin(lowest, joints[j].m[1][3] - (on_the_left(j) == TOE ? 0 : 8));
    }
    for (int j = 0; j < ACTOR_JOINTS; j++) {
        joints[j].m[1][3] += gap - lowest;
        joints[j].m[2][3] += kind == WALK ? 4.0 * frame : 0;
    }
}
