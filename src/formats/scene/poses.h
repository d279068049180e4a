// Poses, and clips that are lists of them.
#ifndef CB_FORMATS_SCENE_POSES_H
#define CB_FORMATS_SCENE_POSES_H

#include "io/field.h"
#include "scene/figure.h"

// `pose` and `posed` hold one entry a joint, and start at rest.
bool cb_read_pose(const cb_field *field, const cb_model *model, cb_joint_pose *pose, bool *posed);

// A figure's "morphs": names with weights.
bool cb_read_morphs(cb_field field, cb_figure *figure);
bool cb_read_morph_weight(cb_field field, double *weight);

// The first joint or morph that a member's key names; or CB_NONE, with an error.
int cb_read_joint_name(const cb_field *member, const cb_model *model);
int cb_read_morph_name(const cb_field *member, const cb_model *model);

bool cb_read_ease(cb_field field, cb_ease *ease);

// Of keyframes that have been read.
size_t cb_count_pinned_joints(const cb_field *field);

// The caller owns the clip. `budget` may be NULL.
cb_clip *cb_read_corrections(const cb_field *field, const cb_model *model, cb_budget *budget);
cb_clip *cb_read_keyframes(const cb_field *field, const cb_model *model, cb_budget *budget);

#endif
