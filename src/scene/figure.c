#include "scene/figure.h"

#include "math/space.h"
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

cb_clip_span cb_figure_span(const cb_figure *figure) {
    const cb_clip *clip = figure->clip;
    if (!clip) {
        return (cb_clip_span){0};
    }
    double end = figure->clip_to > 0 ? fmin(figure->clip_to, clip->duration) : clip->duration;
    double start = fmin(figure->clip_from, end);
    bool loops = figure->clip_loop == CB_LOOP_AS_THE_CLIP_SAYS
                     ? clip->loops || figure->clip_blend > 0
                     : figure->clip_loop == CB_LOOP;
    return (cb_clip_span){start, fmin(fmax(start, clip->loop_start), end), end, loops};
}

// The span is wrapped as a clip of its own would be.
double cb_figure_clip_time(const cb_figure *figure, double time) {
    if (!figure->clip) {
        return 0;
    }
    cb_clip_span span = cb_figure_span(figure);
    cb_clip part = {.duration = span.end - span.start,
                    .loop_start = span.loop_start - span.start,
                    .row_time = figure->clip->row_time,
                    .loops = span.loops};
    return span.start + cb_clip_wrap(&part, figure->clip_offset + figure->clip_speed * time);
}

// ---- Closing the loop ----

// What the end lacks of the start is added as the end comes near, so the two meet exactly.
typedef struct seam {
    double start, end;
    double eased;  // 0 until the blend begins, and 1 at the end
    double steady; // the same, over the whole loop
} seam;

static seam seam_at(const cb_figure *figure, double clip_time) {
    cb_clip_span span = cb_figure_span(figure);
    double period = span.end - span.loop_start;
    if (!(period > 0) || clip_time < span.loop_start) {
        return (seam){0};
    }
    double t = fmax(0, 1 - (span.end - clip_time) / fmin(figure->clip_blend, period));
    return (seam){span.loop_start, span.end, t * t * (3 - 2 * t),
                  (clip_time - span.loop_start) / period};
}

// Travel is taken out at a steady rate, so that a walk treads on the spot and does not slide back
// at the end. Height waits for the blend, as the bend of the knees does.
static cb_vec3 closing_offset(const cb_figure *figure, int joint, cb_vec3 gap, seam at) {
    cb_mat4 into;
    if (cb_vec3_length(gap) == 0) {
        return gap;
    }
    cb_mat4 socket = cb_joint_socket(figure->model, NULL, joint);
    if (!cb_mat4_inverse(socket, &into)) {
        return cb_vec3_scale(gap, at.steady);
    }
    cb_vec3 up = cb_vec3_length(figure->clip->up) > 0 ? figure->clip->up : (cb_vec3){0, 1, 0};
    double rise = cb_vec3_dot(cb_mat4_apply_direction(socket, gap), up);
    return cb_vec3_add_scaled(cb_vec3_scale(gap, at.steady), cb_mat4_apply_direction(into, up),
                              rise * (at.eased - at.steady));
}

static cb_joint_pose closed_pose(const cb_figure *figure, int joint, double clip_time) {
    seam at = seam_at(figure, clip_time);
    cb_joint_pose pose = cb_clip_sample(figure->clip, joint, clip_time);
    if (at.eased == 0 && !figure->clip->tracks[joint].channels[CB_TRANSLATION]) {
        return pose;
    }
    cb_joint_pose first = cb_clip_sample(figure->clip, joint, at.start);
    cb_joint_pose last = cb_clip_sample(figure->clip, joint, at.end);
    cb_quat gap = cb_quat_mul(first.rotation, cb_quat_conjugate(last.rotation));
    return (cb_joint_pose){
        cb_quat_mul(cb_quat_slerp(cb_quat_identity(), gap, at.eased), pose.rotation),
        cb_vec3_add(pose.offset,
                    closing_offset(figure, joint, cb_vec3_sub(first.offset, last.offset), at)),
        cb_vec3_add_scaled(pose.scale, cb_vec3_sub(first.scale, last.scale), at.eased)};
}

// ---- Sampling ----

void cb_figure_pose_at(const cb_figure *figure, double time, cb_joint_pose *pose) {
    double clip_time = cb_figure_clip_time(figure, time);
    for (int joint = 0; joint < figure->model->joint_count; joint++) {
        pose[joint] = cb_figure_joint_pose(figure, joint, clip_time);
    }
}

cb_joint_pose cb_figure_uncorrected_pose(const cb_figure *figure, int joint, double clip_time) {
    if (figure->posed[joint]) {
        return figure->pose[joint];
    }
    if (!figure->clip || !cb_clip_moves(figure->clip, joint)) {
        cb_drive_fn *drive = figure->model->joints[joint].drive;
        return drive ? drive(figure, joint, clip_time) : CB_JOINT_AT_REST;
    }
    return figure->clip_blend > 0 ? closed_pose(figure, joint, clip_time)
                                  : cb_clip_sample(figure->clip, joint, clip_time);
}

cb_joint_pose cb_figure_joint_pose(const cb_figure *figure, int joint, double clip_time) {
    cb_joint_pose pose = cb_figure_uncorrected_pose(figure, joint, clip_time);
    if (!cb_figure_corrects(figure, joint)) {
        return pose;
    }
    cb_joint_pose by = cb_clip_sample(figure->corrections, joint, clip_time);
    return (cb_joint_pose){
        cb_quat_mul(by.rotation, pose.rotation),
        cb_vec3_add(pose.offset, by.offset),
        {pose.scale.x * by.scale.x, pose.scale.y * by.scale.y, pose.scale.z * by.scale.z}};
}

double cb_figure_morph_weight(const cb_figure *figure, int morph, double clip_time) {
    if (!isnan(figure->weights[morph])) {
        return figure->weights[morph];
    }
    const cb_clip *clip = figure->clip;
    const cb_channel *channel = clip && morph < clip->morph_count ? clip->weights[morph] : NULL;
    if (!channel) {
        return figure->model->morphs[morph].weight;
    }
    double weight = cb_channel_number(channel, clip->row_time, clip_time);
    if (figure->clip_blend > 0) {
        seam at = seam_at(figure, clip_time);
        weight += at.eased * (cb_channel_number(channel, clip->row_time, at.start) -
                              cb_channel_number(channel, clip->row_time, at.end));
    }
    return weight;
}
