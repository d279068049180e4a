// Poses and morph weights, by the names of a model's joints and morphs.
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

#endif
