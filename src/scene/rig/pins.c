// The limb is solved finely once, so that a pinned clip plays and exports like any other.
#include "scene/rig/pins.h"

#include "base/fail.h"
#include "scene/mocap/humanoid.h"
#include "scene/rig/ik.h"

#include <math.h>
#include <stdlib.h>

enum { ROOT, HINGE, END };

// The rate has a sample on every frame at 24, 30 and 60 a second.
enum { SAMPLES_A_SECOND = 120, MOST_STEPS = 60 * SAMPLES_A_SECOND };

cb_vec3 cb_pin_grip(const cb_model *model, int joint) {
    const cb_humanoid *body = cb_humanoid_of(model, NULL);
    for (int i = 0; body && body->has_limbs && i < CB_BODY_LIMBS; i++) {
        const cb_humanoid_limb *limb = &body->limbs[i];
        if (limb->joints[CB_LOWER] == joint && limb->joints[CB_END] == CB_NONE &&
            limb->tip.joint == joint) {
            return limb->tip.point;
        }
    }
    return (cb_vec3){0};
}

bool cb_pinned_limb(const cb_model *model, int joint, int limb[CB_LIMB_JOINTS]) {
    if (cb_model_joint_depth(model, joint) > CB_MAX_PIN_DEPTH) {
        return false;
    }
    cb_ik_limb found = cb_ik_find_limb(model, joint);
    limb[ROOT] = found.root;
    limb[HINGE] = found.hinge;
    limb[END] = joint;
    return found.root != CB_NONE && cb_model_joint_depth(model, found.hinge) <= CB_MAX_PIN_DEPTH &&
           (found.loose_end == CB_NONE || found.loose_end == joint) &&
           (found.hinge != joint || cb_vec3_length(cb_pin_grip(model, joint)) > 0);
}

// By two of its axes, so that a rig may be scaled or reflected.
static cb_joint_pose rigid_part(cb_mat4 m) {
    cb_vec3 x = cb_vec3_normalize(cb_mat4_column(m, 0));
    cb_vec3 z = cb_vec3_normalize(cb_vec3_cross(x, cb_mat4_column(m, 1))), y = cb_vec3_cross(z, x);
    cb_mat4 axes = cb_mat4_from_basis(x, y, z, (cb_vec3){0});
    return cb_joint_pose_rigid(cb_quat_normalize(cb_mat4_to_quat(axes)), cb_mat4_column(m, 3));
}

cb_joint_pose cb_pin_place(const cb_model *model, const cb_joint_pose *pose, int joint) {
    cb_mat4 socket = cb_joint_socket(model, pose, joint);
    cb_mat4 frame = pose ? cb_mat4_mul(socket, cb_mat4_from_quat(pose[joint].rotation)) : socket;
    return rigid_part(cb_mat4_mul(frame, cb_mat4_translate(cb_pin_grip(model, joint))));
}

// It is the turn away from rest that is reflected, since the two need not have parallel axes.
cb_joint_pose cb_pin_mirrored(const cb_model *model, cb_joint_pose place, int joint, int partner) {
    cb_quat rest = cb_pin_place(model, NULL, joint).rotation;
    cb_quat turn = cb_quat_mul(place.rotation, cb_quat_conjugate(rest));
    return cb_joint_pose_rigid(cb_quat_mul((cb_quat){turn.x, -turn.y, -turn.z, turn.w},
                                           cb_pin_place(model, NULL, partner).rotation),
                               (cb_vec3){-place.offset.x, place.offset.y, place.offset.z});
}

static double sample_rate(double duration) {
    return duration * SAMPLES_A_SECOND > MOST_STEPS ? MOST_STEPS / duration : SAMPLES_A_SECOND;
}

size_t cb_pin_sample_count(double duration) {
    return (size_t)ceil(duration * sample_rate(duration)) + 1;
}

typedef struct pinning {
    const cb_model *model;
    const cb_channel *timing;
    const cb_pin *pins;
    int limb[CB_LIMB_JOINTS];
    cb_ik_goal goal;
    bool is_loose;
    size_t key; // the last at or before the time being solved, or the first
} pinning;

// How firmly the joint is held at this time, from 0 to 1, and where.
static double hold_at(pinning *p, double time, cb_joint_pose *place) {
    const double *times = p->timing->times;
    while (p->key + 1 < p->timing->count && times[p->key + 1] <= time) {
        p->key++;
    }
    const cb_pin *from = &p->pins[p->key], *to = from + 1;
    *place = from->place;
    if (p->key + 1 == p->timing->count || time <= times[p->key]) {
        return from->holds;
    }
    double share = cb_ease_apply(&p->timing->eases[p->key],
                                 (time - times[p->key]) / (times[p->key + 1] - times[p->key]));
    if (from->holds && to->holds) {
        *place = cb_joint_pose_rigid(cb_quat_slerp(from->place.rotation, to->place.rotation, share),
                                     cb_vec3_lerp(from->place.offset, to->place.offset, share));
        return 1;
    }
    *place = from->holds ? from->place : to->place;
    return fmin(fmax(from->holds ? 1 - share : to->holds * share, 0), 1);
}

// A loose end, which the tree does not hang from the hinge, is reached for by the point of the
// lower bone at which it sits at rest.
static void take_hold(pinning *p) {
    int hinge = p->limb[HINGE], end = p->limb[END];
    cb_mat4 into;
    p->goal = (cb_ik_goal){end, cb_pin_grip(p->model, end), .ignore_limits = true};
    p->is_loose = !cb_model_joint_holds(p->model, hinge, end);
    if (p->is_loose && cb_mat4_inverse(cb_joint_socket(p->model, NULL, hinge), &into)) {
        p->goal.joint = hinge;
        p->goal.grip = cb_mat4_apply_point(into, cb_pin_place(p->model, NULL, end).offset);
    }
}

static void reach(pinning *p, cb_joint_pose place, cb_joint_pose *pose) {
    cb_joint_pose *end = &pose[p->limb[END]];
    cb_mat4 into;
    p->goal.target = place.offset;
    cb_ik_reach(p->model, p->goal, pose);
    if (p->limb[END] != p->limb[HINGE] &&
        cb_mat4_inverse(cb_joint_socket(p->model, pose, p->limb[END]), &into)) {
        cb_joint_pose wanted = rigid_part(cb_mat4_mul(into, cb_joint_pose_matrix(&place)));
        end->rotation = wanted.rotation;
        end->offset = p->is_loose ? cb_vec3_add(end->offset, wanted.offset) : end->offset;
    }
}

static void sample_chain(const cb_model *model, const cb_clip *clip, int joint, double time,
                         cb_joint_pose *pose) {
    for (; joint != CB_NONE; joint = model->joints[joint].parent) {
        pose[joint] = cb_clip_sample(clip, joint, time);
    }
}

// `pose` is room for a whole one, and `solved` has a row of `count` for each joint of the limb.
static void solve(pinning *p, const cb_clip *clip, const double *times, size_t count,
                  cb_joint_pose *pose, cb_joint_pose *solved) {
    for (size_t i = 0; i < count; i++) {
        sample_chain(p->model, clip, p->limb[END], times[i], pose);
        if (p->is_loose) {
            sample_chain(p->model, clip, p->limb[HINGE], times[i], pose);
        }
        for (size_t part = 0; part < CB_LIMB_JOINTS; part++) {
            solved[part * count + i] = pose[p->limb[part]];
        }
        cb_joint_pose place;
        double hold = hold_at(p, times[i], &place);
        if (hold > 0) {
            reach(p, place, pose);
        }
        for (size_t part = 0; part < CB_LIMB_JOINTS; part++) {
            cb_joint_pose *own = &solved[part * count + i];
            own->rotation = cb_quat_slerp(own->rotation, pose[p->limb[part]].rotation, hold);
            own->offset = cb_vec3_lerp(own->offset, pose[p->limb[part]].offset, hold);
        }
    }
}

bool cb_clip_pin(cb_clip *clip, const cb_model *model, int joint, const cb_channel *timing,
                 const cb_pin *pins, cb_error *error) {
    pinning p = {.model = model, .timing = timing, .pins = pins};
    if (!cb_pinned_limb(model, joint, p.limb)) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "only a hand or a foot at the end of two bones can be pinned");
    }
    take_hold(&p);
    size_t count = cb_pin_sample_count(clip->duration);
    double *times = cb_clip_add_times(clip, count, error);
    cb_joint_pose *solved =
        times ? calloc(CB_LIMB_JOINTS * count + (size_t)model->joint_count, sizeof *solved) : NULL;
    if (!solved) {
        return times && cb_fail_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        times[i] = fmin((double)i / sample_rate(clip->duration), clip->duration);
    }
    solve(&p, clip, times, count, solved + CB_LIMB_JOINTS * count, solved);
    bool added = true;
    for (size_t part = 0; added && part < CB_LIMB_JOINTS; part++) {
        added = cb_clip_add_poses(clip, p.limb[part], (cb_channel){.count = count, .times = times},
                                  solved + part * count, error);
    }
    free(solved);
    return added;
}
