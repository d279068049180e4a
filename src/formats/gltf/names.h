// Names are optional in glTF and need not differ, but a joint is posed by its name.
#ifndef CB_FORMATS_GLTF_NAMES_H
#define CB_FORMATS_GLTF_NAMES_H

#include "formats/gltf/reader.h"

// Every name in the file stays with one node that has it: the first bone, or else the first in the
// hierarchy. The others get "NAME#N", or "node#N", where N is their number in the file.
bool cb_gltf_name_nodes(cb_gltf *file);

#endif
