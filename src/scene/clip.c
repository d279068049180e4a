#include "scene/clip.h"

#include "base/fail.h"

#include <math.h>
#include <stdlib.h>

cb_clip *cb_clip_create(int joint_count, cb_error *error) {
    cb_clip *clip = calloc(1, sizeof *clip + (size_t)joint_count * sizeof clip->tracks[0]);
    if (!clip) {
        cb_fail_memory(error);
        return NULL;
    }
    clip->loops = true;
    clip->joint_count = joint_count;
    return clip;
}

static void clear_track(cb_track *track) {
    free(track->times);
    free(track->rotations);
    free(track->offsets);
    *track = (cb_track){0};
}

void cb_clip_destroy(cb_clip *clip) {
    for (int joint = 0; clip && joint < clip->joint_count; joint++) {
        clear_track(&clip->tracks[joint]);
    }
    free(clip);
}

static cb_track *fill_track(cb_track *track, size_t count, bool times, bool offsets,
                            cb_error *error) {
    clear_track(track);
    if (count == 0) {
        return track;
    }
    track->rotations = calloc(count, sizeof *track->rotations);
    track->times = times ? calloc(count, sizeof *track->times) : NULL;
    track->offsets = offsets ? calloc(count, sizeof *track->offsets) : NULL;
    if (!track->rotations || (times && !track->times) || (offsets && !track->offsets)) {
        clear_track(track);
        cb_fail_memory(error);
        return NULL;
    }
    track->count = count;
    for (size_t key = 0; key < count; key++) {
        track->rotations[key].w = 1;
    }
    return track;
}

cb_track *cb_clip_add_keys(cb_clip *clip, int joint, size_t count, cb_error *error) {
    return fill_track(&clip->tracks[joint], count, true, true, error);
}

cb_track *cb_clip_add_rows(cb_clip *clip, int joint, size_t count, bool offsets, cb_error *error) {
    return fill_track(&clip->tracks[joint], count, false, offsets, error);
}

double cb_clip_wrap(const cb_clip *clip, double time) {
    // A key can stand at the very end, whereas the last row has had its time by then.
    bool ended = clip->row_time > 0 ? time >= clip->duration : time > clip->duration;
    if (time >= 0 && !ended) {
        return time;
    }
    double period = clip->duration - clip->loop_start;
    if (!clip->loops || !(period > 0) || !isfinite(time)) {
        return ended ? clip->duration : 0;
    }
    double phase = fmod(time - clip->loop_start, period);
    return clip->loop_start + (phase < 0 ? phase + period : phase);
}

// A time, as the key at or before it and the fraction of the way to the next.
typedef struct between_keys {
    size_t key;
    double fraction;
} between_keys;

static between_keys find_row(const cb_track *track, double row) {
    if (!(row > 0)) {
        return (between_keys){0, 0};
    }
    if (row >= (double)(track->count - 1)) {
        return (between_keys){track->count - 1, 0};
    }
    return (between_keys){(size_t)row, row - floor(row)};
}

static between_keys find_key(const cb_track *track, double time) {
    size_t low = 0, high = track->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (track->times[middle] <= time) {
            low = middle;
        } else {
            high = middle;
        }
    }
    if (high == track->count || !(time > track->times[low])) {
        return (between_keys){low, 0};
    }
    const double *times = track->times;
    return (between_keys){low, (time - times[low]) / (times[high] - times[low])};
}

cb_joint_pose cb_clip_sample(const cb_clip *clip, int joint, double time) {
    const cb_track *track = &clip->tracks[joint];
    cb_joint_pose pose = CB_JOINT_AT_REST;
    if (track->count == 0) {
        return pose;
    }
    between_keys at = track->times ? find_key(track, time) : find_row(track, time / clip->row_time);
    size_t next = at.key + (at.fraction > 0);
    pose.rotation = cb_quat_slerp(track->rotations[at.key], track->rotations[next], at.fraction);
    if (track->offsets) {
        pose.offset = cb_vec3_lerp(track->offsets[at.key], track->offsets[next], at.fraction);
    }
    return pose;
}
