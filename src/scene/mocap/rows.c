#include "scene/mocap/rows.h"

#include "base/fail.h"

cb_clip *cb_scene_add_motion_clip(cb_scene *scene, const cb_study *study, int joint_count,
                                  cb_error *error) {
    const cb_motion *motion = study->motion;
    double duration = (double)motion->frame_count * motion->frame_time;
    if (duration > CB_MAX_SECONDS) {
        cb_error_set(error, CB_ERROR_LIMIT, "the clip lasts %.0f seconds; the limit is %d",
                     duration, CB_MAX_SECONDS);
        return NULL;
    }
    cb_clip *clip = cb_scene_add_clip(scene, joint_count, 0, error);
    if (clip) {
        clip->duration = duration;
        clip->row_time = motion->frame_time;
        clip->loop_start = (double)study->first_frame * motion->frame_time;
    }
    return clip;
}
