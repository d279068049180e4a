// The clip that a motion is baked into.
#ifndef CB_SCENE_MOCAP_ROWS_H
#define CB_SCENE_MOCAP_ROWS_H

#include "scene/mocap/study.h"
#include "scene/scene.h"

// Has the motion's timing, and no keys yet. A calibration frame keeps its place at time 0, so no
// other row moves, but each repeat starts after it.
cb_clip *cb_scene_add_motion_clip(cb_scene *scene, const cb_study *study, int joint_count,
                                  cb_error *error);

#endif
