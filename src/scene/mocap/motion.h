// Captured motion as plain arrays: a tree of joints, and a row of numbers for each frame.
#ifndef CB_SCENE_MOCAP_MOTION_H
#define CB_SCENE_MOCAP_MOTION_H

#include "base/budget.h"

#include <cubist/rotation.h>

#include <stddef.h>
#include <stdint.h>

#define CB_MAX_MOTION_JOINTS 16384
#define CB_MAX_MOTION_DEPTH 200
#define CB_MAX_MOTION_POSES (1 << 25) // joints × frames
#define CB_MAX_MOTION_NAME 255        // bytes
#define CB_MAX_MOTION_VALUE 1e15
#define CB_MAX_JOINT_CHANNELS 9

#define CB_NO_JOINT (-1)

// What one column of a row does. The axis is the value modulo 3.
typedef enum cb_column {
    CB_X_POSITION, // replaces that coordinate of the joint's offset
    CB_Y_POSITION,
    CB_Z_POSITION,
    CB_X_ROTATION, // degrees; a joint's rotations multiply left to right in the order listed
    CB_Y_ROTATION,
    CB_Z_ROTATION,
    CB_X_SCALE, // ignored: bones keep their length
    CB_Y_SCALE,
    CB_Z_SCALE,
    CB_IDLE_CHANNEL, // one that turned out to say nothing
} cb_column;

typedef struct cb_motion_joint {
    char *name; // NULL for an end site, which only marks where its parent's bone ends
    int parent; // an earlier joint, or CB_NO_JOINT
    cb_vec3 offset;
    size_t first_column;
    int channel_count;
    uint8_t channels[CB_MAX_JOINT_CHANNELS];
} cb_motion_joint;

typedef struct cb_motion {
    cb_motion_joint *joints; // depth first
    int joint_count;         // at least 1
    float *values;           // frame_count rows of column_count
    size_t column_count;
    size_t frame_count; // at least 1
    double frame_time;  // row k is at k × frame_time seconds
    cb_vec3 up;         // an axis, if the user has said which; zero to find it from the data
    cb_budget memory;   // counts the arrays
} cb_motion;

// Frees the arrays and the names, and zeroes the motion.
void cb_motion_destroy(cb_motion *motion);

typedef struct cb_rigid {
    cb_vec3 position;
    cb_quat rotation;
} cb_rigid;

// One joint within its parent.
cb_rigid cb_motion_local(const cb_motion *motion, int joint, size_t frame);

// Forward kinematics: every joint in the file's own world.
void cb_motion_pose(const cb_motion *motion, size_t frame, cb_rigid *pose);

// One step of it, for a joint whose parent is in `pose` already.
void cb_motion_pose_joint(const cb_motion *motion, size_t frame, int joint, cb_rigid *pose);

#endif
