// What a figure wears and holds.
#ifndef CB_FORMATS_SCENE_WORN_H
#define CB_FORMATS_SCENE_WORN_H

#include "formats/scene/loader.h"
#include "scene/attach.h"

// Gives `model` with the things on it, or `model` itself if there are none.
const cb_model *cb_load_worn(cb_loader *loader, const cb_field *node, const cb_model *model);

// As cb_model_attach, within the scene's limit.
const cb_model *cb_attach_all(cb_loader *loader, const cb_field *node, const cb_model *model,
                              const cb_attachment *attachments, int count);

#endif
