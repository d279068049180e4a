// The files that stand in place of SCENE: any mix of a scene, a model, a skin and a BVH file, each
// known by its content.
#ifndef CB_FORMATS_SCENE_INPUTS_H
#define CB_FORMATS_SCENE_INPUTS_H

#include "formats/content.h"
#include "formats/scene/scene_file.h"

// All zeros is none.
typedef struct cb_inputs {
    const char *scene; // or NULL for the default one
    cb_held_file *held;
    size_t held_capacity;
    cb_store store; // paths, and the bytes of held files; give its budget an `outer` first
} cb_inputs;

// Makes the file the scene, or else sets the option for it. A pipe, which can be read only once,
// is held in memory. `options` then refers to the inputs, until they are destroyed.
bool cb_inputs_add(cb_inputs *inputs, cb_load_options *options, const char *path, cb_error *error);

// Copies the bytes, as a file that `source` then has under that name.
bool cb_inputs_hold(cb_inputs *inputs, cb_source *source, const char *name, const void *data,
                    size_t size, cb_error *error);

void cb_inputs_destroy(cb_inputs *inputs);

// CB_CONTENT_OTHER if it cannot be read, or could not be read again.
cb_content cb_content_at(const cb_source *source, const char *path);

#endif
