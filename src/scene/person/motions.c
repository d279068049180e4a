#include "scene/person/motions.h"

#include "assets/clips.h"
#include "assets/presets.h"
#include "base/array.h"
#include "base/fail.h"
#include "base/suggest.h"
#include "scene/person/person.h"

#include <string.h>

const char *cb_preset_name(size_t index) {
    return index < CB_COUNT(presets) ? presets[index].name : NULL;
}

const char *cb_builtin_clip_name(size_t index) {
    return index < CB_COUNT(cycles) ? cycles[index]->name : NULL;
}

static bool find_name(const char *name, const char *(*name_at)(size_t), const char *kind,
                      size_t *index, cb_error *error) {
    cb_suggestion suggestion = {.wanted = name};
    for (*index = 0; name_at(*index); ++*index) {
        if (strcmp(name_at(*index), name) == 0) {
            return true;
        }
        cb_suggest(&suggestion, name_at(*index));
    }
    return cb_fail_unknown(error, kind, &suggestion);
}

// The part of the cube-person that has the joint's name, or CB_NONE.
static int part_of(const cb_model *model, int joint) {
    for (int part = 0; part < CB_PART_COUNT; part++) {
        if (strcmp(cb_parts[part].name, model->joints[joint].name) == 0) {
            return part;
        }
    }
    return CB_NONE;
}

static bool check_rig(const cb_model *model, const char *name, cb_error *error) {
    for (int joint = 0; joint < model->joint_count; joint++) {
        if (part_of(model, joint) != CB_NONE) {
            return true;
        }
    }
    return cb_fail(error, CB_ERROR_INVALID,
                   "\"%s\" moves the joints of the " CB_PERSON_NAME " (torso, head, left_shoulder "
                   "and so on), and this model has none of them",
                   name);
}

bool cb_preset_apply(const cb_model *model, const char *name, cb_joint_pose *pose, bool *posed,
                     cb_error *error) {
    size_t index;
    if (!find_name(name, cb_preset_name, "pose", &index, error) ||
        (strcmp(name, "rest") != 0 && !check_rig(model, name, error))) {
        return false;
    }
    const cb_posture *posture = &presets[index].posture;
    cb_joint_pose parts[CB_PART_COUNT];
    cb_posture_pose(posture, false, parts);
    for (int joint = 0; joint < model->joint_count; joint++) {
        int part = part_of(model, joint);
        bool moves = part != CB_NONE && cb_posture_moves(posture, (cb_part_id)part);
        pose[joint] = moves ? parts[part] : CB_JOINT_AT_REST;
        if (posed) {
            posed[joint] = moves;
        }
    }
    return true;
}

static void set_key(cb_clip *clip, const cb_model *model, const cb_cycle *cycle, int step) {
    bool last = step == cycle->steps;
    double time = last ? cycle->duration : cycle->duration * step / cycle->steps;
    cb_joint_pose parts[CB_PART_COUNT];
    cb_cycle_pose(cycle, last ? 0 : time, parts);
    for (int joint = 0; joint < model->joint_count; joint++) {
        int part = part_of(model, joint);
        if (part != CB_NONE) {
            cb_track *track = &clip->tracks[joint];
            track->times[step] = time;
            track->rotations[step] = parts[part].rotation;
            track->offsets[step] = parts[part].offset;
        }
    }
}

cb_clip *cb_builtin_clip_create(cb_scene *scene, const cb_model *model, const char *name,
                                cb_error *error) {
    size_t index;
    if (!find_name(name, cb_builtin_clip_name, "clip", &index, error) ||
        !check_rig(model, name, error)) {
        return NULL;
    }
    const cb_cycle *cycle = cycles[index];
    cb_clip *clip = cb_scene_add_clip(scene, model->joint_count, error);
    if (!clip) {
        return NULL;
    }
    clip->duration = cycle->duration;
    for (int joint = 0; joint < model->joint_count; joint++) {
        if (part_of(model, joint) != CB_NONE &&
            !cb_clip_add_keys(clip, joint, (size_t)cycle->steps + 1, error)) {
            return NULL;
        }
    }
    for (int step = 0; step <= cycle->steps; step++) {
        set_key(clip, model, cycle, step);
    }
    return clip;
}
