#include "formats/scene/poses.h"

#include "base/suggest.h"
#include "formats/scene/steps.h"
#include "scene/person/motions.h"

#include <stdlib.h>

static bool fail_no_joint(const cb_field *pose, const cb_model *model, const char *name) {
    cb_suggestion suggestion = {.wanted = name};
    for (int i = 0; i < model->joint_count; i++) {
        cb_suggest(&suggestion, model->joints[i].name);
    }
    return cb_fail_unknown(pose->error, "joint", &suggestion) || cb_blame(pose);
}

bool cb_read_pose(const cb_field *field, const cb_model *model, cb_joint_pose *pose, bool *posed) {
    if (json_is_string(field->json)) {
        return cb_preset_apply(model, json_string_value(field->json), pose, posed, field->error) ||
               cb_blame(field);
    }
    if (field->json && !json_is_object(field->json)) {
        return cb_expected(field, "a preset's name, or joint names with rotations");
    }
    cb_figure target = {.model = model, .pose = pose, .posed = posed};
    for (cb_field step = {0}; cb_next_member(field, &step);) {
        int joint = cb_model_find_joint(model, step.key);
        cb_joint_pose value;
        if (joint == CB_NONE) {
            return fail_no_joint(field, model, step.key);
        }
        if (!cb_read_joint_pose(&step, &value)) {
            return false;
        }
        cb_figure_set_joint(&target, joint, value);
    }
    return true;
}

// One key on its way into the tracks.
typedef struct key {
    double time;
    cb_joint_pose *pose;
    bool *posed;
} key;

static bool read_key(const cb_field *field, const cb_model *model, key *next) {
    static const char *const names[] = {"time", "pose", NULL};
    cb_field time = cb_member(field, "time"), pose = cb_member(field, "pose");
    double previous = next->time;
    for (int joint = 0; joint < model->joint_count; joint++) {
        next->pose[joint] = CB_JOINT_AT_REST;
    }
    return cb_check_object(field, names) &&
           (time.json || cb_reject(field, "a key needs a \"time\"")) &&
           cb_read_between(time, 0, CB_MAX_SECONDS, &next->time) &&
           (next->time > previous ||
            cb_reject(&time, "each key must be later than the one before")) &&
           cb_read_pose(&pose, model, next->pose, next->posed);
}

static bool read_keys(const cb_field *list, const cb_model *model, cb_clip *clip, key next) {
    size_t count = json_array_size(list->json);
    for (int joint = 0; count > 0 && joint < model->joint_count; joint++) {
        if (!cb_clip_add_keys(clip, joint, count, list->error)) {
            return false;
        }
    }
    for (size_t i = 0; i < count; i++) {
        cb_field field = cb_item(list, i);
        if (!read_key(&field, model, &next)) {
            return false;
        }
        for (int joint = 0; joint < model->joint_count; joint++) {
            clip->tracks[joint].times[i] = next.time;
            clip->tracks[joint].rotations[i] = next.pose[joint].rotation;
            clip->tracks[joint].offsets[i] = next.pose[joint].offset;
        }
        clip->duration = next.time;
    }
    return true;
}

cb_clip *cb_read_keyframes(const cb_field *field, const cb_model *model) {
    static const char *const names[] = {"keys", "duration", "loop", NULL};
    cb_field keys = cb_member(field, "keys");
    size_t joints = (size_t)model->joint_count;
    if (!cb_check_object(field, names) || !cb_check_list(&keys) ||
        (!keys.json && !cb_reject(field, "keyframes need \"keys\""))) {
        return NULL;
    }
    cb_clip *clip = cb_clip_create(model->joint_count, field->error);
    key next = {-1, calloc(joints + 1, sizeof *next.pose), calloc(joints + 1, sizeof *next.posed)};
    bool read = clip && ((next.pose && next.posed) || cb_fail_memory(field->error)) &&
                read_keys(&keys, model, clip, next) &&
                cb_read_between(cb_member(field, "duration"), 0, CB_MAX_SECONDS, &clip->duration) &&
                cb_read_bool(cb_member(field, "loop"), &clip->loops);
    free(next.pose);
    free(next.posed);
    if (!read) {
        cb_clip_destroy(clip);
        return NULL;
    }
    return clip;
}
