// What the text in a figure's "clip" names: a built-in clip, one of the model's own, or a file.
#ifndef CB_FORMATS_SCENE_CLIP_NAMES_H
#define CB_FORMATS_SCENE_CLIP_NAMES_H

#include "formats/scene/loader.h"

// As the table spells it, or NULL.
const char *cb_builtin_clip_named(const char *name);

// The index of the model's own animation with that name, number or last part of a name; or CB_NONE.
int cb_find_own_clip(const cb_model *model, const char *name, bool any_case);

// Sets an error that suggests the nearest of its own and the built-in clips. Returns false.
bool cb_fail_no_clip(const cb_model *model, const char *name, cb_error *error);

// In a clip such as "knight.glb#Walk", the "#" that ends the path of a file; or NULL.
const char *cb_find_animation_mark(const cb_loader *loader, const cb_field *clip);

// As against keyframes, a built-in clip or one of the model's own. `model` may be NULL.
bool cb_clip_is_file(const cb_loader *loader, const cb_field *node, const cb_model *model);

#endif
