// A clip that a scene file spells out: whole poses in "keys", and the keys of single "joints" and
// "morphs".
#ifndef CB_FORMATS_SCENE_KEYFRAMES_H
#define CB_FORMATS_SCENE_KEYFRAMES_H

#include "io/field.h"
#include "scene/model.h"

// The caller owns the clip. `budget` may be NULL.
cb_clip *cb_read_keyframes(const cb_field *field, const cb_model *model, cb_budget *budget);
cb_clip *cb_read_corrections(const cb_field *field, const cb_model *model, cb_budget *budget);

// Of keyframes that have been read.
size_t cb_count_pinned_joints(const cb_field *field);

bool cb_read_ease(cb_field field, cb_ease *ease);

#endif
