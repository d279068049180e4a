// The models that a scene file names and does not spell out: built-in ones, and those in files.
#ifndef CB_FORMATS_SCENE_MODELS_H
#define CB_FORMATS_SCENE_MODELS_H

#include "formats/scene/loader.h"

// For a figure whose "model" is none of the file's own.
const cb_model *cb_load_outside_model(cb_loader *loader, const cb_field *node);

const cb_model *cb_load_person(cb_loader *loader, const cb_field *node, bool face_alone);

// A model file, read once however often it is named.
const cb_model *cb_load_model_file(cb_loader *loader, const cb_field *use);

// For a figure that is not the person: the keys of a skin are an error, or beside a file a warning.
bool cb_check_no_skin(const cb_loader *loader, const cb_field *node, const char *model,
                      bool is_file);

#endif
