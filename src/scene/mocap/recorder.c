#include "scene/mocap/recorder.h"

#include "base/fail.h"

bool cb_check_pose_count(const cb_humanoid *h, cb_timing timing, cb_error *error) {
    return timing.rows <= CB_MAX_MOTION_POSES / (size_t)(h->joint_count - 1) ||
           cb_fail(error, CB_ERROR_LIMIT, "past the limit of %d for the model's joints × frames",
                   CB_MAX_MOTION_POSES);
}

bool cb_recorder_begin(cb_recorder *r, cb_scene *scene, const cb_model *model, cb_timing timing,
                       cb_error *error) {
    *r = (cb_recorder){0};
    const cb_humanoid *h = cb_humanoid_require(model, error);
    if (!h || !cb_check_pose_count(h, timing, error) ||
        !cb_puppet_create(&r->puppet, h, &scene->store.budget, error)) {
        return false;
    }
    r->clip = cb_scene_add_timed_clip(scene, timing, h->joint_count - 1, error);
    if (!r->clip) {
        return false;
    }
    r->watched =
        cb_store_allocate(&r->puppet.store, (size_t)h->joint_count, sizeof *r->watched, error);
    return r->watched && cb_timing_shape(timing, r->clip, &r->shape, error);
}

static bool watch_channel(cb_recorder *r, int joint, cb_channel_kind kind, cb_error *error) {
    r->shape.kind = kind;
    r->watched[joint].channels[kind] = cb_clip_add_channel(r->clip, joint, r->shape, error);
    return r->watched[joint].channels[kind] != NULL;
}

bool cb_recorder_watch(cb_recorder *r, int joint, bool turns, bool moves, cb_error *error) {
    return (!turns || watch_channel(r, joint, CB_ROTATION, error)) &&
           (!moves || watch_channel(r, joint, CB_TRANSLATION, error));
}

void cb_recorder_take(const cb_recorder *r, size_t row) {
    for (int j = 0; j < r->clip->joint_count; j++) {
        const cb_channel *const *channels = r->watched[j].channels;
        if (channels[CB_ROTATION]) {
            channels[CB_ROTATION]->values.rotations[row] = r->puppet.pose[j].rotation;
        }
        if (channels[CB_TRANSLATION]) {
            channels[CB_TRANSLATION]->values.vectors[row] = r->puppet.pose[j].offset;
        }
    }
}

cb_clip *cb_recorder_end(cb_recorder *r, bool ok) {
    cb_puppet_destroy(&r->puppet);
    return ok ? r->clip : NULL;
}
