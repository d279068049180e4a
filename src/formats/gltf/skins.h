#ifndef CB_FORMATS_GLTF_SKINS_H
#define CB_FORMATS_GLTF_SKINS_H

#include "formats/gltf/reader.h"

const cb_binding *cb_gltf_skin_at(cb_gltf *file, cb_field reference);

#endif
