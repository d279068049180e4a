// glTF meshes. They are listed first and written last, since an atlas depends on them all.
#ifndef CB_FORMATS_WRITERS_GLTF_MESHES_H
#define CB_FORMATS_WRITERS_GLTF_MESHES_H

#include "formats/writers/gltf/primitive.h"

// All zeros is none.
typedef struct cb_glb_meshes {
    cb_bytes parts;
    cb_bytes ends; // for each mesh, the part after its last
    cb_bytes atlases;
} cb_glb_meshes;

// The parts have the same morph targets. Returns the index that the mesh will have.
int cb_glb_list_mesh(cb_draft *draft, cb_glb_meshes *meshes, const cb_glb_part *parts,
                     size_t count);

// Releases the list, too.
void cb_glb_write_meshes(cb_glb *glb, cb_glb_meshes *meshes);

#endif
