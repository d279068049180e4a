// Clips: a track of timed keys for each joint of one model.
#ifndef CB_SCENE_CLIP_H
#define CB_SCENE_CLIP_H

#include "scene/pose.h"

#include <cubist/error.h>

#include <stddef.h>

// Rotations are slerped and offsets are linear. The first and last keys hold before and after.
typedef struct cb_track {
    size_t count;  // 0 leaves the joint at rest
    double *times; // increasing; or NULL, with key k at k × the clip's `row_time`
    cb_quat *rotations;
    cb_vec3 *offsets; // or NULL for none
} cb_track;

// Whoever makes a clip fills in its first five fields.
typedef struct cb_clip {
    double duration;   // of n rows, n × `row_time`: the last row lasts as long as the others
    double loop_start; // where each repeat begins; what comes before it plays once
    double row_time;
    double travel; // of a captured clip: the furthest that it takes the figure
    bool loops;    // or else the end holds
    int joint_count;
    cb_track tracks[];
} cb_clip;

// A looping clip of no length, with every track empty.
cb_clip *cb_clip_create(int joint_count, cb_error *error);
void cb_clip_destroy(cb_clip *clip);

// Each gives a joint's track `count` keys, at rest, for the caller to fill in. Keys have times and
// offsets; rows have no times, and offsets only if asked.
cb_track *cb_clip_add_keys(cb_clip *clip, int joint, size_t count, cb_error *error);
cb_track *cb_clip_add_rows(cb_clip *clip, int joint, size_t count, bool offsets, cb_error *error);

// Brings any time into 0..duration, by looping or holding.
double cb_clip_wrap(const cb_clip *clip, double time);

// `time` is not wrapped.
cb_joint_pose cb_clip_sample(const cb_clip *clip, int joint, double time);

#endif
