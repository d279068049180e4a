// The "nodes" and "models" of a scene file.
#ifndef CB_FORMATS_SCENE_NODES_H
#define CB_FORMATS_SCENE_NODES_H

#include "formats/scene/loader.h"

bool cb_load_nodes(cb_loader *loader);

// A node that has a "model", with all that is worn, held or attached.
cb_figure *cb_load_figure(cb_loader *loader, const cb_field *node);

#endif
