#include "scene/figure.h"

#include "scene/scene.h"

#include <math.h>

cb_figure *cb_figure_create(cb_scene *scene, const cb_model *model, cb_error *error) {
    size_t joints = (size_t)model->joint_count;
    cb_store *store = &scene->store;
    cb_figure *figure = cb_store_allocate(store, 1, sizeof *figure, error);
    bool *posed = figure ? cb_store_allocate(store, joints, sizeof *posed, error) : NULL;
    cb_joint_pose *pose = posed ? cb_store_allocate(store, joints, sizeof *pose, error) : NULL;
    size_t morphs = (size_t)model->morph_count;
    double *weights = pose ? cb_store_allocate(store, morphs, sizeof *weights, error) : NULL;
    if (!weights) {
        return NULL;
    }
    for (size_t joint = 0; joint < joints; joint++) {
        pose[joint] = CB_JOINT_AT_REST;
    }
    for (size_t morph = 0; morph < morphs; morph++) {
        weights[morph] = NAN;
    }
    *figure = (cb_figure){
        .model = model, .posed = posed, .pose = pose, .weights = weights, .clip_speed = 1};
    return figure;
}

void cb_figure_set_joint(cb_figure *figure, int joint, cb_joint_pose pose) {
    for (; joint != CB_NONE; joint = figure->model->joints[joint].namesake) {
        figure->posed[joint] = true;
        figure->pose[joint] = pose;
    }
}

double cb_figure_clip_time(const cb_figure *figure, double time) {
    if (!figure->clip) {
        return 0;
    }
    return cb_clip_wrap(figure->clip, figure->clip_offset + figure->clip_speed * time);
}

void cb_figure_pose_at(const cb_figure *figure, double time, cb_joint_pose *pose) {
    double clip_time = cb_figure_clip_time(figure, time);
    for (int joint = 0; joint < figure->model->joint_count; joint++) {
        pose[joint] = cb_figure_joint_pose(figure, joint, clip_time);
    }
}

cb_joint_pose cb_figure_joint_pose(const cb_figure *figure, int joint, double clip_time) {
    if (figure->posed[joint]) {
        return figure->pose[joint];
    }
    return figure->clip ? cb_clip_sample(figure->clip, joint, clip_time) : CB_JOINT_AT_REST;
}

double cb_figure_morph_weight(const cb_figure *figure, int morph, double clip_time) {
    if (!isnan(figure->weights[morph])) {
        return figure->weights[morph];
    }
    const cb_clip *clip = figure->clip;
    return clip && morph < clip->morph_count && clip->weights[morph]
               ? cb_channel_number(clip->weights[morph], clip->row_time, clip_time)
               : figure->model->morphs[morph].weight;
}
