// Postures: whole poses of the cube-person in an animator's terms, as assets/ writes them.
#ifndef CB_SCENE_PERSON_POSTURE_H
#define CB_SCENE_PERSON_POSTURE_H

#include "scene/person/anatomy.h"

// All in degrees, and alike for both sides. A limb swings forwards and spreads outwards.

// Forwards, to the figure's left, and towards its left shoulder.
typedef struct cb_trunk_angles {
    double bow, turn, tilt;
} cb_trunk_angles;

// From the torso. `twist` turns the inside of the elbow outwards.
typedef struct cb_arm_angles {
    double swing, spread, elbow, twist, wrist;
} cb_arm_angles;

// From the upright, however the torso leans; so a `toe` of 0 keeps the sole level, and a positive
// one points it down.
typedef struct cb_leg_angles {
    double swing, spread, knee, toe;
} cb_leg_angles;

typedef struct cb_posture {
    cb_trunk_angles torso, head;
    cb_arm_angles left_arm, right_arm;
    cb_leg_angles left_leg, right_leg;
} cb_posture;

cb_posture cb_posture_mirror(const cb_posture *posture);

// The pose of each part, lowered or raised until the figure just touches the floor. `planted` also
// shifts it so that the point between its ankles stays where it is at rest.
void cb_posture_pose(const cb_posture *posture, bool planted, cb_joint_pose pose[CB_PART_COUNT]);

// How far the lowest corner of the figure is above the floor.
double cb_posture_clearance(const cb_joint_pose pose[CB_PART_COUNT]);

// Whether the posture says anything about the limb (or the torso, or the head) that has this part.
bool cb_posture_moves(const cb_posture *posture, cb_part_id part);

// ---- Cycles ----

#define CB_MAX_CYCLE_KEYS 12

typedef struct cb_cycle_key {
    double time;
    cb_posture posture;
} cb_cycle_key;

// A loop through a few postures, on smooth curves.
typedef struct cb_cycle {
    const char *name;
    double duration;
    int steps;       // the straight pieces that a clip follows the curves with
    bool alternates; // the keys cover the first half, and the second is its mirror image
    bool planted;
    double takeoff, landing; // between these times, if they differ, the figure is in free fall
    double hover, bob;       // if it never stands: the height of its hips, and their rise and fall

    // The first is at time 0, and the list ends at the next one that is.
    cb_cycle_key keys[CB_MAX_CYCLE_KEYS];
} cb_cycle;

// `time` is from 0 up to the duration.
void cb_cycle_pose(const cb_cycle *cycle, double time, cb_joint_pose pose[CB_PART_COUNT]);

#endif
