// A figure's "clip", in any of its forms, and its "corrections".
#ifndef CB_FORMATS_SCENE_CLIPS_H
#define CB_FORMATS_SCENE_CLIPS_H

#include "formats/scene/loader.h"

const cb_clip *cb_load_clip(cb_loader *loader, const cb_field *node, const cb_model *model);
const cb_clip *cb_load_corrections(cb_loader *loader, const cb_field *field, const cb_model *model);

#endif
