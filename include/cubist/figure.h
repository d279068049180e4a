// A scene's figures: their joints and clips, posing them, and reading where the joints are.
// Figures, joints and clips are numbered from 0. Names last as long as the scene.
#ifndef CUBIST_FIGURE_H
#define CUBIST_FIGURE_H

#include <cubist/rotation.h>
#include <cubist/scene.h>

CB_BEGIN_C

// Figures are numbered in drawing order. One inside a model counts each time the model is placed.
CB_API size_t cb_scene_figure_count(const cb_scene *scene);

// NULL past the last. A joint comes after its parent.
CB_API const char *cb_scene_joint_name(const cb_scene *scene, size_t figure, int joint);

// The animations of the figure's model file; NULL past the last. `seconds` may be NULL.
CB_API const char *cb_scene_clip_name(const cb_scene *scene, size_t figure, int clip,
                                      double *seconds);

// Moves the joint by `offset` and then turns it, in its own axes and whatever its clip says. The
// camera stays as it is. No renderer may be drawing the scene meanwhile.
CB_API bool cb_scene_pose_joint(cb_scene *scene, size_t figure, const char *joint, cb_quat rotation,
                                cb_vec3 offset, cb_error *error);

// From the joint, as it is posed at `time`, to the world.
CB_API bool cb_scene_joint_matrix(const cb_scene *scene, size_t figure, const char *joint,
                                  double time, cb_mat4 *matrix, cb_error *error);

CB_END_C

#endif
