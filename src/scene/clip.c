#include "scene/clip.h"

#include "base/fail.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

cb_clip *cb_clip_create(int joint_count, int morph_count, cb_budget *budget, cb_error *error) {
    cb_clip *clip = malloc(sizeof *clip);
    if (!clip) {
        cb_fail_memory(error);
        return NULL;
    }
    *clip = (cb_clip){.loops = true,
                      .joint_count = joint_count,
                      .morph_count = morph_count,
                      .store.budget.outer = budget};
    cb_store *store = &clip->store;
    clip->tracks = cb_store_allocate(store, (size_t)joint_count, sizeof(cb_track), error);
    clip->weights = cb_store_allocate(store, (size_t)morph_count, sizeof(cb_channel *), error);
    if (!clip->tracks || !clip->weights) {
        cb_clip_destroy(clip);
        return NULL;
    }
    return clip;
}

void cb_clip_destroy(cb_clip *clip) {
    if (clip) {
        cb_store_destroy(&clip->store);
        free(clip);
    }
}

double *cb_clip_add_times(cb_clip *clip, size_t count, cb_error *error) {
    return cb_store_allocate(&clip->store, count, sizeof(double), error);
}

static bool allocate_values(cb_clip *clip, const cb_channel *channel, cb_channel_values *values,
                            cb_error *error) {
    size_t size = cb_channel_width(channel->kind) * sizeof(double);
    values->numbers = cb_store_allocate(&clip->store, channel->count, size, error);
    return values->numbers != NULL;
}

static bool allocate_keys(cb_clip *clip, cb_channel *channel, cb_error *error) {
    if (!allocate_values(clip, channel, &channel->values, error)) {
        return false;
    }
    if (channel->curve == CB_CURVE_EASED) {
        channel->eases = cb_store_allocate(&clip->store, channel->count, sizeof(cb_ease), error);
        return channel->eases != NULL;
    }
    return channel->curve != CB_CURVE_CUBIC ||
           (allocate_values(clip, channel, &channel->arriving, error) &&
            allocate_values(clip, channel, &channel->leaving, error));
}

static void set_key(const cb_channel *channel, size_t key, const cb_joint_pose *pose) {
    if (channel->kind == CB_ROTATION) {
        channel->values.rotations[key] = pose->rotation;
    } else {
        channel->values.vectors[key] = channel->kind == CB_SCALE ? pose->scale : pose->offset;
    }
}

cb_channel *cb_clip_add_channel(cb_clip *clip, int target, cb_channel shape, cb_error *error) {
    cb_channel *channel = cb_store_allocate(&clip->store, 1, sizeof *channel, error);
    if (!channel) {
        return NULL;
    }
    *channel = (cb_channel){shape.kind, shape.curve, shape.count, .times = shape.times};
    if (!allocate_keys(clip, channel, error)) {
        return NULL;
    }
    if (channel->eases) {
        memcpy(channel->eases, shape.eases, shape.count * sizeof(cb_ease));
    }
    if (shape.kind == CB_WEIGHT) {
        clip->weights[target] = channel;
        return channel;
    }
    for (size_t key = 0; key < shape.count; key++) {
        set_key(channel, key, &CB_JOINT_AT_REST);
    }
    clip->tracks[target].channels[shape.kind] = channel;
    return channel;
}

cb_channel *cb_clip_add_rows(cb_clip *clip, int joint, cb_channel_kind kind, size_t count,
                             cb_error *error) {
    return cb_clip_add_channel(clip, joint, (cb_channel){.kind = kind, .count = count}, error);
}

static bool is_needed(cb_channel_kind kind, const cb_joint_pose *poses, size_t count) {
    bool needed = kind == CB_ROTATION;
    for (const cb_joint_pose *pose = poses; !needed && pose < poses + count; pose++) {
        needed = kind == CB_SCALE
                     ? cb_joint_pose_scales(pose)
                     : pose->offset.x != 0 || pose->offset.y != 0 || pose->offset.z != 0;
    }
    return needed;
}

bool cb_clip_add_poses(cb_clip *clip, int joint, cb_channel shape, const cb_joint_pose *poses,
                       cb_error *error) {
    clip->tracks[joint] = (cb_track){0};
    for (shape.kind = CB_TRANSLATION; shape.kind < CB_WEIGHT; shape.kind++) {
        if (!is_needed(shape.kind, poses, shape.count)) {
            continue;
        }
        cb_channel *channel = cb_clip_add_channel(clip, joint, shape, error);
        if (!channel) {
            return false;
        }
        for (size_t key = 0; key < shape.count; key++) {
            set_key(channel, key, &poses[key]);
        }
    }
    return true;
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

cb_joint_pose cb_clip_sample(const cb_clip *clip, int joint, double time) {
    cb_joint_pose pose = CB_JOINT_AT_REST;
    if (joint >= clip->joint_count) {
        return pose;
    }
    const cb_channel *const *channels = clip->tracks[joint].channels;
    if (channels[CB_ROTATION]) {
        pose.rotation = cb_channel_rotation(channels[CB_ROTATION], clip->row_time, time);
    }
    if (channels[CB_TRANSLATION]) {
        pose.offset = cb_channel_vector(channels[CB_TRANSLATION], clip->row_time, time);
    }
    if (channels[CB_SCALE]) {
        pose.scale = cb_channel_vector(channels[CB_SCALE], clip->row_time, time);
    }
    return pose;
}
