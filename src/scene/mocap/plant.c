// The whole clip is planned first, and then each row is solved alone.
#include "scene/mocap/plant.h"

#include "scene/mocap/foot_plan.h"
#include "scene/mocap/recorder.h"

static bool watch_joints(cb_recorder *r, const cb_clip *clip, cb_error *error) {
    const cb_humanoid *h = r->puppet.h;
    r->clip->travel = clip->travel;
    r->clip->up = clip->up;
    r->clip->weights = clip->weights;
    r->clip->morph_count = clip->morph_count;
    bool ok = true;
    for (int j = 0; ok && j < r->clip->joint_count; j++) {
        const cb_humanoid_joint *joint = &h->joints[j];
        bool is_of_a_limb = joint->is_turned && joint->part < CB_BODY_TORSO;
        bool slides = is_of_a_limb && !cb_limb_bends(&h->limbs[joint->part / CB_JOINTS_A_LIMB]);
        r->clip->tracks[j] = clip->tracks[j];
        ok = cb_recorder_watch(r, j, is_of_a_limb || cb_is_loose(joint),
                               joint->travels || slides || cb_is_loose(joint), error);
    }
    return ok;
}

// An arm that is clear of the floor is left exactly as it is.
static void solve_row(cb_recorder *r, const cb_foot_plan *plan, size_t row) {
    const cb_humanoid *h = r->puppet.h;
    cb_puppet_travel(&r->puppet, cb_vec3_scale(h->up, -plan->sinks[row]));
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        if (limb >= CB_LEGS || plan->limbs[limb].shifts[row].y != -plan->sinks[row]) {
            cb_limb_reach(&r->puppet, cb_foot_plan_goal(plan, h, limb, row));
        }
    }
    for (int j = 0; j < r->clip->joint_count; j++) {
        if (r->watched[j].channels[CB_ROTATION] || r->watched[j].channels[CB_TRANSLATION]) {
            cb_puppet_settle(&r->puppet, j);
        }
    }
    cb_recorder_take(r, row);
}

cb_clip *cb_plant_footfalls(cb_scene *scene, const cb_model *model, const cb_clip *clip,
                            const cb_performer *performer, cb_error *error) {
    cb_recorder r;
    cb_foot_plan plan;
    bool ok = cb_recorder_begin(&r, scene, model, performer->timing, error) &&
              watch_joints(&r, clip, error) &&
              cb_foot_plan_make(&plan, &r.puppet, clip, performer, error);
    for (size_t row = 0; ok && row < performer->timing.rows; row++) {
        cb_puppet_play(&r.puppet, clip, (double)row * performer->timing.step);
        solve_row(&r, &plan, row);
    }
    return cb_recorder_end(&r, ok);
}
