// Recording a puppet's poses, a row at a time, as a clip for its model.
#ifndef CB_SCENE_MOCAP_RECORDER_H
#define CB_SCENE_MOCAP_RECORDER_H

#include "scene/mocap/puppet.h"

typedef struct cb_recorder {
    cb_puppet puppet;
    cb_clip *clip;
    cb_channel shape;
    cb_track *watched; // for each joint, the channels that are being filled in
} cb_recorder;

// Call cb_recorder_end even if this fails.
bool cb_recorder_begin(cb_recorder *recorder, cb_scene *scene, const cb_model *model,
                       cb_timing timing, cb_error *error);

// Gives a joint a channel for its rotation, or its offset, or both.
bool cb_recorder_watch(cb_recorder *recorder, int joint, bool turns, bool moves, cb_error *error);

void cb_recorder_take(const cb_recorder *recorder, size_t row);

// The clip, which the scene owns, or NULL unless `ok`.
cb_clip *cb_recorder_end(cb_recorder *recorder, bool ok);

// Refuses to pose a humanoid on so many rows that it would take minutes.
bool cb_check_pose_count(const cb_humanoid *h, cb_timing timing, cb_error *error);

#endif
