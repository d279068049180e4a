// One mesh in one material, as a glTF primitive.
#ifndef CB_FORMATS_WRITERS_GLTF_PRIMITIVE_H
#define CB_FORMATS_WRITERS_GLTF_PRIMITIVE_H

#include "formats/writers/gltf/materials.h"
#include "scene/model.h"

typedef struct cb_glb_part {
    const cb_model *model;
    const cb_node *node;
    const cb_mesh *mesh; // the node's, or one that stands in for it
    const cb_surface *surface;
    double lift;
} cb_glb_part;

// Adds its data to the document, and its JSON object to `text`. `atlas` may be NULL.
void cb_glb_print_primitive(cb_glb *glb, cb_bytes *text, const cb_glb_part *part,
                            const cb_glb_atlas *atlas);

#endif
