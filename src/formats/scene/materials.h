// The "materials" of a scene file.
#ifndef CB_FORMATS_SCENE_MATERIALS_H
#define CB_FORMATS_SCENE_MATERIALS_H

#include "formats/scene/loader.h"

bool cb_load_materials(cb_loader *loader, cb_field materials);

#endif
