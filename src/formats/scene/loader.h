// What the files that read a scene's parts share.
#ifndef CB_FORMATS_SCENE_LOADER_H
#define CB_FORMATS_SCENE_LOADER_H

#include "base/suggest.h"
#include "formats/scene/scene_file.h"
#include "io/field.h"
#include "io/table.h"

// What is kept by name, so that each file is read, and each thing built, once however many nodes
// use it.
typedef enum cb_known {
    CB_KNOWN_MATERIALS,
    CB_KNOWN_MESHES,
    CB_KNOWN_OWN_MODELS, // the file's "models"
    CB_KNOWN_MODELS,     // all others
    CB_KNOWN_TEXTURES,
    CB_KNOWN_RECORDINGS,
    CB_KNOWN_CLIPS,
    CB_KNOWN_KINDS
} cb_known;

typedef struct cb_loader {
    cb_scene *scene;
    cb_field root;
    const char *folder;
    cb_load_options options;
    const json_t *overridden;   // the node of the figure that the options apply to
    const char *working_folder; // or NULL: with a slash, as it was put before an option's path

    const struct cb_loader *leader; // or NULL: it has loaded the same file, and lends its work

    cb_table known[CB_KNOWN_KINDS];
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

// NULL if neither this loader nor its leader has it.
const void *cb_loader_recall(const cb_loader *loader, cb_known kind, const char *key);

// Returns `thing`. If that is NULL, after an error, or cannot be kept, `field` gets the blame.
const void *cb_loader_remember(cb_loader *loader, cb_known kind, const char *key, const void *thing,
                               const cb_field *field);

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

// The built-in person, as against a model of the file's own with its name.
bool cb_names_the_person(const cb_loader *loader, const char *name);

#endif
