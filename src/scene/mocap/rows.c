#include "scene/mocap/rows.h"

#include "base/fail.h"

#include <math.h>

#define SAMPLES_A_SECOND 120 // on every key of a clip made at 20, 24, 30 or 60
#define SAMPLES_ALLOWED 4096 // and two more for each key, so that a small file stays cheap

cb_timing cb_timing_of_motion(const cb_study *study) {
    const cb_motion *motion = study->motion;
    return (cb_timing){.rows = motion->frame_count,
                       .step = motion->frame_time,
                       .duration = (double)motion->frame_count * motion->frame_time,
                       .loop_start = (double)study->first_frame * motion->frame_time,
                       .loops = true};
}

static size_t most_keys(const cb_clip *clip) {
    size_t most = 1;
    for (int j = 0; j < clip->joint_count; j++) {
        for (cb_channel_kind kind = CB_TRANSLATION; kind < CB_WEIGHT; kind++) {
            const cb_channel *channel = clip->tracks[j].channels[kind];
            most = channel && channel->count > most ? channel->count : most;
        }
    }
    return most;
}

cb_timing cb_timing_of_clip(const cb_clip *clip) {
    size_t keys = most_keys(clip);
    cb_timing timing = {keys, clip->row_time, clip->duration, clip->loop_start, clip->loops, false};
    if (clip->row_time == 0) {
        double steps = fmin(ceil(clip->duration * SAMPLES_A_SECOND - 0.01),
                            SAMPLES_ALLOWED + 2 * (double)keys);
        timing.rows = (size_t)fmax(steps, 0) + 1;
        timing.step = steps > 0 ? clip->duration / steps : 1;
        timing.ends_on_a_row = true;
    }
    return timing;
}

cb_clip *cb_scene_add_timed_clip(cb_scene *scene, cb_timing timing, int joint_count,
                                 cb_error *error) {
    if (timing.duration > CB_MAX_SECONDS) {
        cb_error_set(error, CB_ERROR_LIMIT, "the clip lasts %.0f seconds; the limit is %d",
                     timing.duration, CB_MAX_SECONDS);
        return NULL;
    }
    cb_clip *clip = cb_scene_add_clip(scene, joint_count, 0, error);
    if (clip) {
        clip->duration = timing.duration;
        clip->row_time = timing.ends_on_a_row ? 0 : timing.step;
        clip->loop_start = timing.loop_start;
        clip->loops = timing.loops;
    }
    return clip;
}

bool cb_timing_shape(cb_timing timing, cb_clip *clip, cb_channel *shape, cb_error *error) {
    double *times = timing.ends_on_a_row ? cb_clip_add_times(clip, timing.rows, error) : NULL;
    for (size_t row = 0; times && row < timing.rows; row++) {
        times[row] = row + 1 < timing.rows ? (double)row * timing.step : timing.duration;
    }
    *shape = (cb_channel){.count = timing.rows, .times = times};
    return times || !timing.ends_on_a_row;
}
