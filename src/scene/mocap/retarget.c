// Retargeting: each row of a performer becomes a pose of the model, and the poses become a clip.
#include "scene/mocap/retarget.h"

#include "scene/mocap/actor.h"
#include "scene/mocap/plant.h"
#include "scene/mocap/recorder.h"

cb_clip *cb_retarget_performer(cb_scene *scene, const cb_performer *performer,
                               const cb_model *model, cb_error *error) {
    cb_recorder r;
    bool ok = cb_recorder_begin(&r, scene, model, performer->timing, error);
    for (int j = 0; ok && j < r.clip->joint_count; j++) {
        const cb_humanoid_joint *joint = &r.puppet.h->joints[j];
        ok = cb_recorder_watch(&r, j, joint->is_turned || cb_is_loose(joint),
                               joint->travels || cb_is_loose(joint), error);
    }
    for (size_t row = 0; ok && row < performer->timing.rows; row++) {
        cb_body_pose pose;
        performer->pose(performer->self, row, &pose);
        cb_vec3 way = cb_puppet_imitate(&r.puppet, &pose);
        r.clip->travel = fmax(r.clip->travel, cb_vec3_length(way));
        cb_recorder_take(&r, row);
    }
    if (ok) {
        r.clip->up = r.puppet.h->up;
    }
    return cb_recorder_end(&r, ok);
}

static cb_clip *retarget(cb_scene *scene, const cb_performer *performer, const cb_model *model,
                         bool plant_feet, cb_error *error) {
    cb_clip *clip = cb_retarget_performer(scene, performer, model, error);
    return clip && plant_feet ? cb_plant_footfalls(scene, model, clip, performer, error) : clip;
}

cb_clip *cb_retarget(cb_scene *scene, const cb_motion *motion, const cb_model *model,
                     cb_retarget_options options, cb_error *error) {
    cb_actor actor = {0};
    cb_clip *clip = NULL;
    if (cb_humanoid_require(model, error) &&
        cb_actor_create(&actor, motion, options, &scene->store.budget, error)) {
        cb_performer performer = cb_actor_performer(&actor);
        clip = retarget(scene, &performer, model, options.plant_feet, error);
    }
    cb_actor_destroy(&actor);
    return clip;
}

// ---- A model as the performer ----

typedef struct player {
    cb_puppet puppet;
    const cb_clip *clip;
    cb_performer performer;
} player;

static void pose_player(void *self, size_t row, cb_body_pose *pose) {
    player *p = self;
    cb_puppet_play(&p->puppet, p->clip, (double)row * p->performer.timing.step);
    cb_puppet_read(&p->puppet, pose);
}

static bool create_player(player *p, cb_scene *scene, const cb_model *model, const cb_clip *clip,
                          cb_error *error) {
    *p = (player){.clip = clip, .performer = {cb_timing_of_clip(clip), pose_player, p}};
    const cb_humanoid *h = cb_humanoid_require(model, error);
    return h && cb_check_pose_count(h, p->performer.timing, error) &&
           cb_puppet_create(&p->puppet, h, &scene->store.budget, error);
}

cb_clip *cb_retarget_clip(cb_scene *scene, const cb_model *from, const cb_clip *clip,
                          const cb_model *model, bool plant_feet, cb_error *error) {
    player p;
    cb_clip *made = create_player(&p, scene, from, clip, error)
                        ? retarget(scene, &p.performer, model, plant_feet, error)
                        : NULL;
    cb_puppet_destroy(&p.puppet);
    return made;
}

cb_clip *cb_plant_feet(cb_scene *scene, const cb_model *model, const cb_clip *clip,
                       cb_error *error) {
    player p;
    cb_clip *made = create_player(&p, scene, model, clip, error)
                        ? cb_plant_footfalls(scene, model, clip, &p.performer, error)
                        : NULL;
    cb_puppet_destroy(&p.puppet);
    return made;
}
