// The "meshes" of a scene file.
#ifndef CB_FORMATS_SCENE_MESHES_H
#define CB_FORMATS_SCENE_MESHES_H

#include "formats/scene/loader.h"

bool cb_load_meshes(cb_loader *loader, cb_field meshes);

#endif
