// Models from files. Each format's reader fills the one scene model.
#ifndef CB_FORMATS_MODEL_FILE_H
#define CB_FORMATS_MODEL_FILE_H

#include "io/source.h"
#include "scene/scene.h"

#define CB_MAX_MODEL_FILE_SIZE ((size_t)1024 << 20)

// A glTF or Blockbench file, known by its content. The scene owns the model. Errors name the file.
const cb_model *cb_model_read(cb_scene *scene, const cb_source *source, const char *path,
                              cb_error *error);

// For choosing among the files of a folder.
bool cb_has_model_ending(const char *path);

// What a format's reader is given.
typedef struct cb_model_file {
    cb_scene *scene;
    const cb_source *source;
    const char *path;   // for warnings, and the model's name; errors get it from cb_model_read
    const char *folder; // where the paths inside the file start
    cb_bytes bytes;
} cb_model_file;

typedef cb_model *cb_model_reader(const cb_model_file *file, cb_error *error);

#endif
