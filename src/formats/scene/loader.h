// What the files that read a scene's parts share.
#ifndef CB_FORMATS_SCENE_LOADER_H
#define CB_FORMATS_SCENE_LOADER_H

#include "base/suggest.h"
#include "formats/scene/scene_file.h"
#include "io/field.h"
#include "io/table.h"

typedef struct cb_loader {
    cb_scene *scene;
    cb_field root;
    const char *folder;
    cb_load_options options;
    const json_t *overridden; // the node of the figure that the options apply to

    cb_table materials, meshes, models;
    // So that each file is read, and each thing built, once however many nodes use it.
    cb_table textures, built_in_models, motions, clips;
    cb_store scratch; // freed when loading ends

    const struct cb_open_model *open_model;
    int depth;
    size_t joint_poses;
    double travel; // of the captured clips so far, for the stage to hold
} cb_loader;

void cb_loader_warn(const cb_loader *loader, const cb_field *field, const char *message);

// The file that a field names, as a path to open. It lasts as long as the loader.
const char *cb_loader_path(cb_loader *loader, const cb_field *field);

// Counts `count` more joint poses against the limit, before they are allocated.
bool cb_loader_spend(cb_loader *loader, const cb_field *field, size_t count);

void cb_suggest_keys(cb_suggestion *suggestion, json_t *object);

// A figure's key. If an option set it, errors name the option instead of the place in the file.
cb_field cb_figure_member(const cb_loader *loader, const cb_field *node, const char *key);

// Writes the default stage, where it applies, and the options into the document.
bool cb_apply_overrides(cb_loader *loader);

bool cb_load_materials(cb_loader *loader, cb_field materials);
bool cb_load_meshes(cb_loader *loader, cb_field meshes);
bool cb_load_nodes(cb_loader *loader);
bool cb_load_camera(cb_loader *loader, cb_field field);

// One of the file's own models. `use` is the place to blame for a cycle.
const cb_model *cb_load_model(cb_loader *loader, const char *name, const cb_field *use);
cb_figure *cb_load_figure(cb_loader *loader, const cb_field *node);

// The figure's `clip`, in any of its forms, and the `skeleton` of a BVH one.
const cb_clip *cb_load_clip(cb_loader *loader, const cb_field *node, const cb_model *model);
const cb_model *cb_load_skeleton(cb_loader *loader, const cb_field *node);

#endif
