// What a figure wears and holds, and the children that are attached to its joints.
#ifndef CB_FORMATS_SCENE_WORN_H
#define CB_FORMATS_SCENE_WORN_H

#include "formats/scene/loader.h"
#include "scene/attach.h"

// The figure's keys that name such files, ending in NULL.
extern const char *const cb_worn_keys[];

// Each gives `model` with the things on it, or `model` itself if there are none.
const cb_model *cb_load_worn(cb_loader *loader, const cb_field *node, const cb_model *model);
const cb_model *cb_load_attached(cb_loader *loader, const cb_field *node, const cb_model *model);

// As cb_model_attach, within the scene's limit.
const cb_model *cb_attach_all(cb_loader *loader, const cb_field *node, const cb_model *model,
                              const cb_attachment *attachments, int count);

#endif
