// Figures: a model placed at a node, with a pose and a clip of its own.
#ifndef CB_SCENE_FIGURE_H
#define CB_SCENE_FIGURE_H

#include "scene/clip.h"
#include "scene/model.h"

#include <cubist/scene.h>

typedef enum cb_looping { CB_LOOP_AS_THE_CLIP_SAYS, CB_LOOP, CB_PLAY_ONCE } cb_looping;

// Between frames, anything here but the model may be changed.
struct cb_figure {
    const cb_model *model;
    const cb_clip *clip; // or NULL; not owned, and made for this model's joints
    bool *posed;         // for each joint, whether `pose` overrides the clip
    cb_joint_pose *pose;
    double *weights;                // for each morph; NAN leaves it to the clip
    double clip_offset, clip_speed; // the clip's time is `clip_from` + offset + speed × the scene's
    double clip_from, clip_to;      // the range of the clip that plays; `clip_to` is 0 for its end
    double clip_blend; // the seconds before the end in which it eases back into the start
    cb_looping clip_loop;
    const cb_clip *corrections; // or NULL; added to the pose or the clip, in the clip's time
    cb_node *node; // has the figure's name and placement, once the model around it is built
    void *source;  // in a loaded scene the node's json_t, which lasts only as its document does
};

// At rest, with no clip. The scene owns it.
cb_figure *cb_figure_create(cb_scene *scene, const cb_model *model, cb_error *error);

// Overrides the clip for one joint and its namesakes.
void cb_figure_set_joint(cb_figure *figure, int joint, cb_joint_pose pose);

// The part of a figure's clip that plays, in the clip's time. Each repeat begins at `loop_start`.
typedef struct cb_clip_span {
    double start, loop_start, end;
    bool loops;
} cb_clip_span;

// All zeros with no clip.
cb_clip_span cb_figure_span(const cb_figure *figure);

// Where the figure is in its clip at a time of the scene; 0 with no clip.
double cb_figure_clip_time(const cb_figure *figure, double time);

static inline bool cb_figure_corrects(const cb_figure *figure, int joint) {
    return figure->corrections && cb_clip_moves(figure->corrections, joint);
}

// Whether the pose, the clip or a correction says where a joint is.
static inline bool cb_figure_holds(const cb_figure *figure, int joint) {
    return figure->posed[joint] || (figure->clip && cb_clip_moves(figure->clip, joint)) ||
           cb_figure_corrects(figure, joint);
}

// One joint, from the pose, or else the clip, or else its own drive.
cb_joint_pose cb_figure_uncorrected_pose(const cb_figure *figure, int joint, double clip_time);

// The same with any correction, which turns the joint further about its parent's axes.
cb_joint_pose cb_figure_joint_pose(const cb_figure *figure, int joint, double clip_time);

// The same for every joint, at a time of the scene.
void cb_figure_pose_at(const cb_figure *figure, double time, cb_joint_pose *pose);

// One morph, from the figure's own weights, or else the clip, or else the model.
double cb_figure_morph_weight(const cb_figure *figure, int morph, double clip_time);

#endif
