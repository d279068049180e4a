// Saying what is in a file and is not drawn.
#ifndef CB_FORMATS_GLTF_NOTES_H
#define CB_FORMATS_GLTF_NOTES_H

#include "formats/gltf/reader.h"

// Call it last, when the other parts have counted what they left out.
bool cb_gltf_write_notes(cb_gltf *file, cb_model_origin *origin);

#endif
