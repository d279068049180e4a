// The moments at which a motion is baked into a clip.
#ifndef CB_SCENE_MOCAP_ROWS_H
#define CB_SCENE_MOCAP_ROWS_H

#include "scene/mocap/study.h"
#include "scene/scene.h"

// Row k is at k × `step`.
typedef struct cb_timing {
    size_t rows;
    double step, duration, loop_start;
    bool loops;
    bool ends_on_a_row; // as keyframes do; or else the last row lasts as long as the others
} cb_timing;

// A calibration frame keeps its place at time 0, so no other row moves, but each repeat starts
// after it.
cb_timing cb_timing_of_motion(const cb_study *study);

// A capture keeps its rows. Keys and curves are sampled finely enough to pass for themselves.
cb_timing cb_timing_of_clip(const cb_clip *clip);

// Has the timing, and no channels yet.
cb_clip *cb_scene_add_timed_clip(cb_scene *scene, cb_timing timing, int joint_count,
                                 cb_error *error);

// What the clip's channels need for a key on each row.
bool cb_timing_shape(cb_timing timing, cb_clip *clip, cb_channel *shape, cb_error *error);

#endif
