// Which versions and extensions are read, and what to do about the others.
#ifndef CB_FORMATS_GLTF_EXTENSIONS_H
#define CB_FORMATS_GLTF_EXTENSIONS_H

#include "formats/gltf/reader.h"

// This comes first, since nothing else in a version 1 file has the right shape.
bool cb_gltf_check_version(json_t *json, cb_error *error);

bool cb_gltf_check_extensions(const cb_gltf *file);

bool cb_gltf_reads_extension(const char *name);

// For something that is there only through an extension, although the file does not require it.
// Succeeds if `owner` has no extension that compresses.
bool cb_gltf_check_uncompressed(const cb_gltf *file, const cb_field *owner);

#endif
