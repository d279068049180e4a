#include "scene/mocap/actor.h"

#include "base/fail.h"
#include "scene/mocap/doubt.h"
#include "scene/mocap/graft.h"
#include "scene/mocap/joint_map.h"

#include <stdlib.h>

static bool graft_limbs(cb_actor *a, cb_budget *budget, cb_error *error) {
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        a->lacks[limb] = !cb_body_has(&a->body, limb);
    }
    if (!cb_graft_limbs(&a->study, &a->body, &a->grafted, error)) {
        return false;
    }
    cb_study_destroy(&a->study);
    return cb_study_create(&a->study, &a->grafted, budget, error) &&
           cb_body_find(&a->study, &a->body);
}

static void need(const cb_actor *a, int joint) {
    for (; joint != CB_NO_JOINT && !a->needed[joint]; joint = cb_study_parent(&a->study, joint)) {
        a->needed[joint] = true;
    }
}

// A row then costs the same however many fingers, props and other actors the file has.
static void list_needed_joints(cb_actor *a) {
    for (int i = 0; i < a->contacts.count; i++) {
        need(a, a->contacts.points[i].joint);
    }
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        need(a, a->mounts.ends[limb].joint);
    }
    need(a, a->body.pelvis);
    for (int j = 0; j < a->study.motion->joint_count; j++) {
        if (a->needed[j]) {
            a->needed[a->needed_count++] = j;
        }
    }
}

static void measure(cb_actor *a) {
    a->stance = cb_stance_find(&a->study, &a->body);
    a->mounts = cb_part_mounts_find(&a->study, &a->body, &a->stance);
    a->contacts = cb_contacts_find(&a->study, &a->body, &a->stance);
    for (int side = 0; side < 2; side++) {
        a->feet[side] = cb_body_tip(&a->study, &a->body, CB_LEGS + side, CB_BALL_OF_THE_FOOT);
    }
    list_needed_joints(a);
}

bool cb_actor_create(cb_actor *a, const cb_motion *motion, cb_retarget_options options,
                     cb_budget *budget, cb_error *error) {
    *a = (cb_actor){0};
    if (!cb_study_create(&a->study, motion, budget, error) ||
        !cb_body_find_with_map(&a->study, options, &a->body, error) ||
        (!cb_body_is_whole(&a->body) && !graft_limbs(a, budget, error))) {
        return false;
    }
    size_t count = (size_t)a->study.motion->joint_count;
    a->pose = cb_budget_allocate(&a->study.memory, count, sizeof *a->pose, error);
    a->needed = cb_budget_allocate(&a->study.memory, count, sizeof *a->needed, error);
    if (!a->pose || !a->needed) {
        return false;
    }
    measure(a);
    const char *doubt = cb_body_doubt(&a->study, &a->body, a->mounts.rest_is_standing);
    if (doubt && !a->grafted.joints && options.map.count == 0) {
        cb_error_set(options.warning, CB_OK,
                     "this may not be a person, as it %s; --model skeleton draws the file's own "
                     "bones",
                     doubt);
    }
    return true;
}

void cb_actor_destroy(cb_actor *a) {
    cb_study_destroy(&a->study);
    free(a->grafted.joints);
    free(a->needed);
    free(a->pose);
}

static cb_vec3 upright(const cb_actor *a, cb_vec3 point) {
    return cb_quat_apply(a->stance.rotation, cb_vec3_sub(point, a->stance.origin));
}

static void pose_actor(void *self, size_t row, cb_body_pose *out) {
    const cb_actor *a = self;
    for (int i = 0; i < a->needed_count; i++) {
        cb_motion_pose_joint(a->study.motion, row, a->needed[i], a->pose);
    }
    cb_part_rotations(&a->body, &a->mounts, a->pose, out->turns);
    for (int part = 0; part < CB_BODY_TURNS; part++) {
        bool rests = part < CB_LEGS * CB_JOINTS_A_LIMB && a->lacks[part / CB_JOINTS_A_LIMB];
        out->turns[part] =
            cb_quat_mul(a->stance.rotation, out->turns[rests ? CB_BODY_TORSO : part]);
    }
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        const int *joints = a->body.limbs[limb].joints;
        cb_vec3 reach = cb_pose_direction(a->pose, joints[CB_UPPER], joints[CB_END]);
        out->reaches[limb] = limb < CB_LEGS && a->lacks[limb]
                                 ? cb_quat_apply(out->turns[CB_BODY_TORSO], CB_DOWN)
                                 : cb_quat_apply(a->stance.rotation, reach);
    }
    out->hips = upright(a, cb_body_girdle(&a->body, a->pose, CB_LEGS));
    out->clearance = cb_contacts_clearance(&a->contacts, &a->stance, a->pose);
    for (int side = 0; side < 2; side++) {
        out->ankles[side] =
            upright(a, a->pose[a->body.limbs[CB_LEGS + side].joints[CB_END]].position);
        out->toes[side] = upright(a, a->pose[a->feet[side]].position);
    }
    out->leg_length = a->stance.height / CB_HEIGHT_IN_LEGS;
}

cb_performer cb_actor_performer(cb_actor *actor) {
    return (cb_performer){cb_timing_of_motion(&actor->study), pose_actor, actor};
}
