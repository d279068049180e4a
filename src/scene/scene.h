// A scene: settings, a camera, a tree of nodes, and everything that the tree refers to.
// Drawing changes nothing in it, so several renderers may share one.
#ifndef CB_SCENE_SCENE_H
#define CB_SCENE_SCENE_H

#include "scene/camera.h"
#include "scene/figure.h"
#include "scene/store.h"

#include <cubist/figure.h>

struct cb_scene {
    int width, height, samples;
    cb_color background;
    cb_light light;
    cb_camera camera;
    const cb_model *root; // from a cb_builder; never NULL
    bool is_flat_face;    // an avatar stands in for the nodes of its file

    const cb_mesh *cube, *plane; // the built-in meshes
    cb_surface default_material;
    cb_store store; // its budget is the scene's
};

// An empty scene with the default settings. Free it with cb_scene_destroy.
cb_scene *cb_scene_create(cb_error *error);

// ---- What the scene owns, and frees when it is destroyed ----

// Each takes its memory from the scene's budget, and copies what it is given.

const cb_mesh *cb_scene_add_mesh(cb_scene *scene, const cb_mesh_def *def, cb_error *error);
const cb_mesh *cb_scene_add_mesh_data(cb_scene *scene, const cb_mesh_data *data, cb_error *error);

// For the caller to fill in. Each joint starts as CB_NONE, with the identity for its inverse bind.
cb_binding *cb_scene_add_binding(cb_scene *scene, size_t joint_count, cb_error *error);

// A scene's texture can be shown only by that scene's surfaces. The second form copies nothing: it
// takes over the pixels and zeroes the image, on failure too.
const cb_texture *cb_scene_add_texture(cb_scene *scene, const cb_image *image, cb_error *error);
const cb_texture *cb_scene_take_texture(cb_scene *scene, cb_image *image, cb_error *error);

const cb_surface *cb_scene_add_material(cb_scene *scene, const cb_material *material,
                                        cb_error *error);
const cb_surface *cb_scene_add_surface(cb_scene *scene, const cb_surface *surface, cb_error *error);

// Textures that show in turn, by the scene's time and for ever. One may come more than once.
typedef struct cb_flipbook {
    const cb_texture *const *frames;
    int frame_count;
    double frame_seconds;
} cb_flipbook;

// The frames take the place of the surface's own texture.
const cb_surface *cb_scene_add_flipbook(cb_scene *scene, const cb_surface *surface,
                                        cb_flipbook flipbook, cb_error *error);

// As cb_clip_create.
cb_clip *cb_scene_add_clip(cb_scene *scene, int joint_count, int morph_count, cb_error *error);

// ---- Figures ----

// One inside a model counts each time the model is placed, so several numbers may give one figure.
cb_figure *cb_scene_figure(const cb_scene *scene, size_t figure); // NULL past the last

// From the figure's model to the world.
cb_mat4 cb_scene_figure_matrix(const cb_scene *scene, size_t figure, double time);

// From each of the figure's joints, posed, to the world. `matrices` holds one entry a joint.
void cb_scene_joint_matrices(const cb_scene *scene, size_t figure, double time, cb_mat4 *matrices);

// The frames that play the longest clip once, so that they loop cleanly: from its loop start, and
// without an end that would repeat the beginning. Frame 0 alone when nothing moves.
void cb_scene_whole_clip(const cb_scene *scene, double fps, int64_t *first, int64_t *last);

// ---- Drawing ----

// What varies from one frame of a scene to the next.
typedef struct cb_shot {
    double time; // seconds
    double turn; // degrees on the turntable: frame k of n is at 360 × (k mod n) / n
    cb_view show;
} cb_shot;

// The scene's camera after following the figure and turning.
cb_camera cb_scene_camera_at(const cb_scene *scene, cb_shot shot);

// The definition of the shot's frame, for an image of this size.
bool cb_scene_frame_def(const cb_scene *scene, cb_shot shot, int width, int height,
                        cb_frame_def *def, cb_error *error);

// Draws the tree through the matrix stack, on the renderer's threads.
void cb_scene_draw(const cb_scene *scene, double time, cb_frame *frame);

// Both of the above. A zeroed `target` is created at the scene's size; any other keeps its own.
bool cb_scene_render_shot(const cb_scene *scene, cb_renderer *renderer, cb_shot shot,
                          cb_image *target, cb_error *error);

#endif
