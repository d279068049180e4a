// Telling files apart by what is in them, whatever they are called.
#ifndef CB_FORMATS_CONTENT_H
#define CB_FORMATS_CONTENT_H

#include "io/bytes.h"

typedef enum cb_content {
    CB_CONTENT_OTHER,
    CB_CONTENT_JSON, // any other object, such as a scene
    CB_CONTENT_IMAGE,
    CB_CONTENT_BVH,
    CB_CONTENT_GLTF,
    CB_CONTENT_BLOCKBENCH,
} cb_content;

// A quick look, which does not check that the file is sound.
cb_content cb_content_of(const cb_bytes *bytes);

static inline bool cb_content_is_model(cb_content content) {
    return content == CB_CONTENT_GLTF || content == CB_CONTENT_BLOCKBENCH;
}

#endif
