// Where a file's bytes are: buffers, views of them, and the URIs of buffers and images.
#ifndef CB_FORMATS_GLTF_BUFFERS_H
#define CB_FORMATS_GLTF_BUFFERS_H

#include "formats/gltf/reader.h"

typedef struct cb_gltf_view {
    cb_gltf_span bytes;
    size_t stride; // or 0
    size_t index;
} cb_gltf_view;

// It has been checked to lie within its buffer.
bool cb_gltf_view_at(cb_gltf *file, cb_field reference, cb_gltf_view *view);

typedef struct cb_gltf_resource {
    cb_gltf_span bytes;
    const char *path; // NULL for a data URI
} cb_gltf_resource;

// What a URI names, kept until reading ends. A file is read once, however it is spelled.
const cb_gltf_resource *cb_gltf_fetch(cb_gltf *file, cb_field uri);

#endif
