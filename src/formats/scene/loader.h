// What the files that read a scene's parts share.
#ifndef CB_FORMATS_SCENE_LOADER_H
#define CB_FORMATS_SCENE_LOADER_H

#include "base/suggest.h"
#include "formats/scene/scene_file.h"
#include "io/field.h"
#include "io/table.h"
#include "scene/framing.h"

typedef struct cb_loader {
    cb_scene *scene;
    cb_field root;
    const char *folder;
    cb_load_options options;
    const json_t *overridden;   // the node of the figure that the options apply to
    const char *working_folder; // or NULL: with a slash, as it was put before an option's path

    const struct cb_loader
        *leader; // or NULL: one that has loaded the same file, and lends its work

    cb_table materials, meshes, models;
    // So that each file is read, and each thing built, once however many nodes use it.
    cb_table textures, made_models, motions, clips;
    cb_store scratch; // freed when loading ends

    const struct cb_open_model *open_model;
    bool on_trial; // what is being loaded will be again, so it gives no warnings yet
    size_t bytes_read, bytes_grown; // of all files, and what cb_loader_admit has seen made of them
    int depth;
    size_t joint_poses, copied_nodes;
    const cb_model *stage;
    double travel;             // of the captured clips so far, for the stage to hold
    bool travels_in_own_units; // of a model file, which the stage has been scaled to
} cb_loader;

// Starts on a new scene. Whatever happens, cb_loader_end must follow. It gives the scene if it is
// to be kept, and otherwise destroys it.
bool cb_loader_begin(cb_loader *loader, cb_field root, const char *folder,
                     const cb_load_options *options);
cb_scene *cb_loader_end(cb_loader *loader, bool keep);

// The leader is only read, and it and its scene must outlast this loader's scene.
void cb_loader_follow(cb_loader *loader, const cb_loader *leader);

void cb_loader_warn(const cb_loader *loader, const cb_field *field, const char *message);

// The file that a field names, as a path to open. It lasts as long as the loader.
const char *cb_loader_path(cb_loader *loader, const cb_field *field);

// Whether there is a file at a path that the field holds, or holds part of.
bool cb_loader_has_file(const cb_loader *loader, const cb_field *field, const char *name);

// Whether a field that may hold a name or a path holds a path: it looks like one, or there is such
// a file. Try the names first.
bool cb_loader_names_file(const cb_loader *loader, const cb_field *field);

// Each reader bounds what one file may grow into. This bounds them all together, unless there is a
// limit on memory: call it after making something, with what the scene held before.
size_t cb_loader_held(const cb_loader *loader);
bool cb_loader_admit(cb_loader *loader, size_t held_before, cb_error *error);

// Counts `count` more joint poses against the limit, before they are allocated.
bool cb_loader_spend(cb_loader *loader, const cb_field *field, size_t count);

void cb_suggest_keys(cb_suggestion *suggestion, json_t *object);

// A figure's key. If an option set it, errors name the option instead of the place in the file.
cb_field cb_figure_member(const cb_loader *loader, const cb_field *node, const char *key);

// The node of the first figure in a list of nodes, or NULL.
json_t *cb_first_figure(const json_t *nodes);

// Writes the default stage, where it applies, and the options into the document.
bool cb_apply_overrides(cb_loader *loader);

bool cb_load_contents(cb_loader *loader); // all but the camera
bool cb_load_materials(cb_loader *loader, cb_field materials);
bool cb_load_meshes(cb_loader *loader, cb_field meshes);
bool cb_load_nodes(cb_loader *loader);
bool cb_load_camera(cb_loader *loader, cb_field field);

// A name, "TURN,TILT" or [turn, tilt]. An absent field changes nothing.
bool cb_read_angle(cb_field field, cb_framing *framing);

// One of the file's own models. `use` is the place to blame for a cycle.
const cb_model *cb_load_model(cb_loader *loader, const char *name, const cb_field *use);
cb_figure *cb_load_figure(cb_loader *loader, const cb_field *node);

// The built-in person, as against a model of the file's own with its name.
bool cb_names_the_person(const cb_loader *loader, const char *name);
const cb_model *cb_load_person(cb_loader *loader, const cb_field *node, bool face_alone);

// The figure's `clip`, in any of its forms, and the `skeleton` of a BVH one.
const cb_clip *cb_load_clip(cb_loader *loader, const cb_field *node, const cb_model *model);
const cb_model *cb_load_skeleton(cb_loader *loader, const cb_field *node);
const cb_clip *cb_load_corrections(cb_loader *loader, const cb_field *field, const cb_model *model);

// Reads the figure's clip if it is a BVH file, so that followers need not. They report any fault.
void cb_preload_recording(cb_loader *loader, const cb_field *node);

// As against keyframes, a built-in clip or one of the model's own. `model` may be NULL.
bool cb_clip_is_file(const cb_loader *loader, const cb_field *node, const cb_model *model);

// In a clip such as "knight.glb#Walk", the "#" that ends the path of a file; or NULL.
const char *cb_find_animation_mark(const cb_loader *loader, const cb_field *clip);

// A model file, read once however often it is named.
const cb_model *cb_load_model_file(cb_loader *loader, const cb_field *use);

// The animation that a clip names in a model file: the first, unless it has a "#". `*model` is the
// file's.
const cb_clip *cb_load_borrowed_clip(cb_loader *loader, const cb_field *clip,
                                     const cb_model **model);

// The figure's "clip_range" and "clip_blend", once it has its clip.
bool cb_load_trim(const cb_loader *loader, const cb_field *node, cb_figure *figure);

// The index of the model's own animation with that name, number or last part of a name; or CB_NONE.
int cb_find_own_clip(const cb_model *model, const char *name, bool any_case);
// Sets an error that suggests the nearest of its own and the built-in clips. Returns false.
bool cb_fail_no_clip(const cb_model *model, const char *name, cb_error *error);

#endif
