#include "scene/person/motions.h"

#include "assets/clips.h"
#include "assets/presets.h"
#include "base/array.h"
#include "base/fail.h"
#include "base/suggest.h"
#include "scene/person/person.h"
#include "scene/person/stand_in.h"

#include <stdlib.h>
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

// A scene's own model that has any of the person's names is taken at its word.
static bool goes_by_name(const cb_model *model) {
    for (int part = 0; part < CB_PART_COUNT && !model->origin.is_file; part++) {
        if (cb_model_find_joint(model, cb_parts[part].name) != CB_NONE) {
            return true;
        }
    }
    return false;
}

static bool fail_rig(const char *name, cb_error *error) {
    return cb_fail_in(error,
                      "\"%s\" moves a humanoid, or the joints of the " CB_PERSON_NAME
                      " (torso, head, left_shoulder and so on)",
                      name);
}

bool cb_preset_apply(const cb_model *model, const char *name, cb_joint_pose *pose, bool *posed,
                     cb_error *error) {
    size_t index;
    if (!find_name(name, cb_preset_name, "pose", &index, error)) {
        return false;
    }
    const cb_posture *posture = &presets[index].posture;
    if (strcmp(name, "rest") != 0 && !goes_by_name(model)) {
        return cb_stand_in_posture(model, posture, pose, posed, error) || fail_rig(name, error);
    }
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

// `poses` gets a row of keys for each part.
static void sample_cycle(const cb_cycle *cycle, double *times, cb_joint_pose *poses) {
    for (int step = 0; step <= cycle->steps; step++) {
        bool last = step == cycle->steps;
        times[step] = last ? cycle->duration : cycle->duration * step / cycle->steps;
        cb_joint_pose parts[CB_PART_COUNT];
        cb_cycle_pose(cycle, last ? 0 : times[step], parts);
        for (int part = 0; part < CB_PART_COUNT; part++) {
            poses[part * (cycle->steps + 1) + step] = parts[part];
        }
    }
}

static bool add_cycle(cb_clip *clip, const cb_model *model, const cb_cycle *cycle,
                      cb_error *error) {
    size_t count = (size_t)cycle->steps + 1;
    double *times = cb_clip_add_times(clip, count, error);
    cb_joint_pose *poses =
        times ? cb_budget_allocate(NULL, count * CB_PART_COUNT, sizeof *poses, error) : NULL;
    if (!poses) {
        return false;
    }
    sample_cycle(cycle, times, poses);
    clip->duration = cycle->duration;
    cb_channel shape = {.count = count, .times = times};
    bool added = true;
    for (int joint = 0; added && joint < model->joint_count; joint++) {
        int part = part_of(model, joint);
        added = part == CB_NONE ||
                cb_clip_add_poses(clip, joint, shape, poses + (size_t)part * count, error);
    }
    free(poses);
    return added;
}

cb_clip *cb_builtin_clip_create(cb_scene *scene, const cb_model *model, const char *name,
                                cb_error *error) {
    size_t index;
    if (!find_name(name, cb_builtin_clip_name, "clip", &index, error)) {
        return NULL;
    }
    if (!goes_by_name(model)) {
        cb_clip *clip = cb_stand_in_cycle(scene, model, cycles[index], error);
        return clip || fail_rig(name, error) ? clip : NULL;
    }
    cb_clip *clip = cb_scene_add_clip(scene, model->joint_count, 0, error);
    return clip && add_cycle(clip, model, cycles[index], error) ? clip : NULL;
}
