// Writing a scene's figures in other programs' formats. The same scene gives the same bytes.
#ifndef CB_FORMATS_WRITERS_WRITERS_H
#define CB_FORMATS_WRITERS_WRITERS_H

#include "formats/writers/draft.h"
#include "scene/scene.h"

typedef struct cb_gltf_def {
    double scale;      // multiplies lengths
    double start, end; // of the scene's motion; if they are equal, that moment is the pose
    bool own_clips;    // the other clips of each model file follow
    bool binary;       // a .glb; or else JSON, with the data inside it
} cb_gltf_def;

// Row k is at (first + k × step) / fps seconds.
typedef struct cb_bvh_def {
    double scale;
    double first, step, fps;
    int64_t rows;
} cb_bvh_def;

// Each appends a whole file to an empty `out`, or else fails the draft.
void cb_write_gltf(cb_draft *draft, const cb_scene *scene, cb_gltf_def def, cb_bytes *out);
void cb_write_bvh(cb_draft *draft, const cb_scene *scene, cb_bvh_def def, cb_bytes *out);

#endif
