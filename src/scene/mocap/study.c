#include "scene/mocap/study.h"

#include "base/array.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_SAMPLED_JOINTS = 1 << 18, // a huge tree gets fewer samples
    STEPS_COMPARED = 8,
    MAX_SMEAR = 6, // rows
};

#define MAX_SMEAR_SECONDS 0.045

// How far the bones turn between two poses, in radians: the mean, weighted by their lengths.
static double mean_turn(const cb_motion *motion, const cb_rigid *a, const cb_rigid *b) {
    double turn = 0, weight = 0;
    for (int j = 0; j < motion->joint_count; j++) {
        int parent = motion->joints[j].parent;
        if (parent != CB_NO_JOINT) {
            double length = cb_vec3_distance(b[parent].position, b[j].position);
            turn += length * cb_quat_angle(a[parent].rotation, b[parent].rotation);
            weight += length;
        }
    }
    return weight > 0 ? turn / weight : 0;
}

// Many tools put one T-pose in front of the recording, and a filter may smear it over a few rows.
// It gives itself away by steps that no body could make, and that dwarf the steps after them.
// `scratch` holds two poses.
static size_t count_calibration_frames(const cb_motion *motion, cb_rigid *scratch) {
    cb_rigid *poses[2] = {scratch, scratch + motion->joint_count};
    double steps[MAX_SMEAR + STEPS_COMPARED] = {0}; // from each row to the next
    size_t count = 0;
    cb_motion_pose(motion, 0, poses[0]);
    for (; count < CB_COUNT(steps) && count + 1 < motion->frame_count; count++) {
        cb_motion_pose(motion, count + 1, poses[(count + 1) % 2]);
        steps[count] = mean_turn(motion, poses[count % 2], poses[(count + 1) % 2]);
    }
    double too_fast = 0.05 + 2 * motion->frame_time, total = 0;
    size_t fast = 0;
    while (fast < MAX_SMEAR && steps[fast] > too_fast &&
           (fast == 0 || (double)fast * motion->frame_time < MAX_SMEAR_SECONDS)) {
        total += steps[fast++];
    }
    for (size_t later = fast; later < fast + STEPS_COMPARED; later++) {
        if (total <= 3 * (double)fast * steps[later]) {
            return 0;
        }
    }
    return fast < count ? fast : 0;
}

static size_t sampled_frame(const cb_study *study, int sample) {
    uint64_t span = study->motion->frame_count - 1 - study->first_frame;
    uint64_t steps = study->sample_count > 1 ? (uint64_t)study->sample_count - 1 : 1;
    return study->first_frame + (size_t)(span * (uint64_t)sample / steps);
}

static void measure_bone(const cb_study *study, int joint, cb_bone *bone) {
    cb_vec3 offsets[CB_MAX_STUDIED_POSES];
    for (int s = 0; s < study->sample_count; s++) {
        offsets[s] = cb_motion_local(study->motion, joint, sampled_frame(study, s)).position;
        bone->offset = cb_vec3_add(bone->offset, offsets[s]);
    }
    bone->offset = cb_vec3_scale(bone->offset, 1.0 / study->sample_count);
    for (int s = 0; s < study->sample_count; s++) {
        double drift = cb_vec3_distance(offsets[s], bone->offset);
        bone->drift = drift > bone->drift ? drift : bone->drift;
    }
    bone->length = cb_vec3_length(bone->offset);
}

static void measure_bones(cb_study *study) {
    for (int j = 0; j < study->motion->joint_count; j++) {
        cb_bone *bone = &study->bones[j];
        bone->name = cb_joint_name_read(study->motion->joints[j].name);
        bone->main_child = CB_NO_JOINT;
        bone->subtree_end = j + 1;
        int parent = cb_study_parent(study, j);
        if (parent != CB_NO_JOINT) {
            measure_bone(study, j, bone);
            study->rest[j].position = cb_vec3_add(study->rest[parent].position, bone->offset);
        }
        study->rest[j].rotation = cb_quat_identity();
    }
}

// A limb goes on through its hand, not through a twist bone or a thumb.
static double claim_to_be_main(const cb_bone *bone) {
    return bone->name.is_helper ? bone->reach / 2 : bone->reach;
}

// Children come after their parents, so going backwards finishes each joint before its parent.
static void measure_branches(cb_study *study) {
    cb_bone *bones = study->bones;
    for (int j = study->motion->joint_count - 1; j >= 0; j--) {
        cb_bone *bone = &bones[j];
        double below = bone->main_child == CB_NO_JOINT ? 0 : bones[bone->main_child].reach;
        bone->length = bone->length > below / 200 ? bone->length : 0;
        bone->reach = bone->length + below;
        if (cb_study_parent(study, j) == CB_NO_JOINT) {
            continue;
        }
        cb_bone *parent = &bones[cb_study_parent(study, j)];
        if (parent->child_count++ == 0) {
            parent->subtree_end = bone->subtree_end;
            parent->main_child = j;
        } else if (claim_to_be_main(bone) >= claim_to_be_main(&bones[parent->main_child])) {
            parent->main_child = j;
        }
    }
}

bool cb_study_create(cb_study *study, const cb_motion *motion, cb_budget *budget, cb_error *error) {
    size_t joints = (size_t)motion->joint_count;
    size_t samples = MAX_SAMPLED_JOINTS / joints;
    samples = samples < CB_MAX_STUDIED_POSES ? samples : CB_MAX_STUDIED_POSES;
    samples = samples < motion->frame_count ? samples : motion->frame_count;
    *study = (cb_study){.motion = motion, .memory.outer = budget};
    study->bones = cb_budget_allocate(&study->memory, joints, sizeof *study->bones, error);
    study->poses =
        cb_budget_allocate(&study->memory, joints * samples, sizeof *study->poses, error);
    study->rest = cb_budget_allocate(&study->memory, joints, sizeof *study->rest, error);
    if (!study->bones || !study->poses || !study->rest) {
        cb_study_destroy(study);
        return false;
    }
    study->first_frame =
        motion->frame_count > 2 ? count_calibration_frames(motion, study->poses) : 0;
    study->sample_count = (int)(samples - study->first_frame);
    for (int s = 0; s < study->sample_count; s++) {
        cb_motion_pose(motion, sampled_frame(study, s), &study->poses[(size_t)s * joints]);
    }
    measure_bones(study);
    measure_branches(study);
    return true;
}

void cb_study_destroy(cb_study *study) {
    free(study->bones);
    free(study->poses);
    free(study->rest);
    cb_budget_close(&study->memory);
    *study = (cb_study){0};
}

int cb_study_fork(const cb_study *study, int a, int b) {
    while (a != CB_NO_JOINT && !cb_study_contains(study, a, b)) {
        a = cb_study_parent(study, a);
    }
    return a;
}

int cb_study_descend(const cb_study *study, int joint, double distance) {
    while (distance >= 0 && study->bones[joint].child_count > 0) {
        joint = study->bones[joint].main_child;
        distance -= study->bones[joint].length;
    }
    return joint;
}

cb_vec3 cb_pose_direction(const cb_rigid *pose, int from, int to) {
    return cb_vec3_normalize(cb_vec3_sub(pose[to].position, pose[from].position));
}

double cb_quantile(double *values, int count, double fraction) {
    for (int i = 1; i < count; i++) {
        double value = values[i];
        int at = i;
        for (; at > 0 && values[at - 1] > value; at--) {
            values[at] = values[at - 1];
        }
        values[at] = value;
    }
    return values[(int)(fraction * (count - 1))];
}
