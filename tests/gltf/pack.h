// Writing glTF files for tests, with their data in the text. Quotes are single, and "asset" is
// added. Wherever a number would name an accessor or a view, the thing itself may stand:
//
//     {'VEC3': [0,0,0, 1,0,0]}        an accessor, of floats unless it has a 'componentType'
//     {'floats': [...]}, {'bytes': [...]}   a view
//     {'png': [width, r,g,b,a, ...]}  a view of a PNG
//
// Their other keys are kept.
#ifndef CB_TESTS_GLTF_PACK_H
#define CB_TESTS_GLTF_PACK_H

#include "io/bytes.h"

typedef struct packed {
    char *json; // buffer 0 has `uri`, or none for NULL
    cb_bytes binary;
} packed;

packed pack(const char *text, const char *uri);
void packed_destroy(packed *parts);

cb_bytes pack_glb(const char *text);

#endif
