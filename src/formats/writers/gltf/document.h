// A glTF file while it is written: its top-level lists as JSON text, and its one buffer.
// Entries, accessors and images that come out alike are stored once.
#ifndef CB_FORMATS_WRITERS_GLTF_DOCUMENT_H
#define CB_FORMATS_WRITERS_GLTF_DOCUMENT_H

#include "formats/writers/draft.h"

typedef enum cb_glb_list {
    CB_GLB_SCENES,
    CB_GLB_NODES,
    CB_GLB_MESHES,
    CB_GLB_SKINS,
    CB_GLB_ANIMATIONS,
    CB_GLB_MATERIALS,
    CB_GLB_TEXTURES,
    CB_GLB_SAMPLERS,
    CB_GLB_IMAGES,
    CB_GLB_ACCESSORS,
    CB_GLB_VIEWS,
    CB_GLB_LISTS,
} cb_glb_list;

typedef struct cb_glb {
    cb_draft *draft;
    double scale; // of lengths
    cb_bytes lists[CB_GLB_LISTS], data;
    int counts[CB_GLB_LISTS];
    bool has_unlit;
} cb_glb;

// Writes the file, unless the draft has failed, and releases the document.
void cb_glb_finish(cb_glb *glb, bool binary, cb_bytes *out);

// ---- JSON ----

#define cb_glb_print(glb, text, ...) cb_draft_print((glb)->draft, text, __VA_ARGS__)

// Each begins with a comma, unless it is the first thing in its object or list.
void cb_glb_key(cb_glb *glb, cb_bytes *text, const char *key);
void cb_glb_string(cb_glb *glb, cb_bytes *text, const char *string);
void cb_glb_integer(cb_glb *glb, cb_bytes *text, int value);
void cb_glb_floats(cb_glb *glb, cb_bytes *text, const char *key, const double *values,
                   size_t count);

// Each takes the members of an object, releases that text, and returns the entry's index.
int cb_glb_add(cb_glb *glb, cb_glb_list list, cb_bytes *members);
int cb_glb_share(cb_glb *glb, cb_glb_list list, cb_bytes *members);

// ---- Data ----

typedef enum cb_glb_component {
    CB_GLB_SHORT = 5123, // unsigned, as is the next
    CB_GLB_INT = 5125,
    CB_GLB_FLOAT = 5126,
} cb_glb_component;

// The format lets no data serve two of these.
typedef enum cb_glb_use {
    CB_GLB_POSITIONS,
    CB_GLB_COLORS, // normalized
    CB_GLB_ATTRIBUTE,
    CB_GLB_OFFSETS, // of a morph target, and so mostly zero
    CB_GLB_INDICES,
    CB_GLB_TIMES,
    CB_GLB_KEYS,
    CB_GLB_CUBIC_KEYS,
    CB_GLB_BINDS,
    CB_GLB_SPARSE,
    CB_GLB_IMAGE,
} cb_glb_use;

typedef struct cb_glb_array {
    cb_glb_use use;
    cb_glb_component component;
    size_t count, width; // of elements, and the numbers in each
    const void *values;
} cb_glb_array;

int cb_glb_add_view(cb_glb *glb, cb_glb_use use, const void *data, size_t size, size_t stride);
int cb_glb_add_accessor(cb_glb *glb, cb_glb_array array);

// Fails the draft if a float cannot hold it.
float cb_glb_float(cb_glb *glb, double value);

#endif
