// The two forms of a glTF file: JSON alone, or a GLB of a JSON chunk and a binary one.
#ifndef CB_FORMATS_GLTF_CONTAINER_H
#define CB_FORMATS_GLTF_CONTAINER_H

#include <cubist/error.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Bytes that something else owns.
typedef struct cb_gltf_span {
    const uint8_t *data; // NULL for none
    size_t size;
} cb_gltf_span;

typedef struct cb_gltf_chunks {
    cb_gltf_span json, binary;
} cb_gltf_chunks;

// Every number in the format is little-endian, and need not be aligned.
static inline uint32_t cb_gltf_u16(const uint8_t *at) {
    return at[0] | (uint32_t)at[1] << 8;
}

static inline uint32_t cb_gltf_u32(const uint8_t *at) {
    return cb_gltf_u16(at) | cb_gltf_u16(at + 2) << 16;
}

// Errors do not name the file.
bool cb_gltf_split(cb_gltf_span file, cb_gltf_chunks *chunks, cb_error *error);

#endif
