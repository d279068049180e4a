// The built-in presets and clips. They go by joint name on a scene's own rig that has some of the
// cube-person's, and are retargeted onto any other humanoid. An unknown name is an error that
// suggests the nearest, as is a rig that is neither.
#ifndef CB_SCENE_PERSON_MOTIONS_H
#define CB_SCENE_PERSON_MOTIONS_H

#include "scene/scene.h"

// The name at an index, or NULL past the last.
const char *cb_preset_name(size_t index);
const char *cb_builtin_clip_name(size_t index);

// Fills in `pose` and `posed` (or NULL), one entry a joint. A preset marks only the joints that it
// is about, so "wave" can override a walk; the rest are as in a person at rest. "rest" suits every
// rig.
bool cb_preset_apply(const cb_model *model, const char *name, cb_joint_pose *pose, bool *posed,
                     cb_error *error);

// The scene owns the clip. Its tracks all have keys at the same times, the last equal to the first.
cb_clip *cb_builtin_clip_create(cb_scene *scene, const cb_model *model, const char *name,
                                cb_error *error);

#endif
