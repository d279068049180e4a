// Other renderers cannot keep each face within its own texels, and with multisampling they read a
// little beyond its edge. So a texture that wraps by face is laid out afresh, with each face's
// rectangle as a tile of its own, in a margin that repeats its outermost texels.
#ifndef CB_FORMATS_WRITERS_GLTF_ATLAS_H
#define CB_FORMATS_WRITERS_GLTF_ATLAS_H

#include "formats/writers/draft.h"
#include "raster/raster.h"

typedef struct cb_glb_tile {
    cb_rect from; // in the texture, which it may overhang
    int x, y;     // of that rectangle in the atlas
} cb_glb_tile;

// Begin with all zeros but the texture, and release `tiles` at the end.
typedef struct cb_glb_atlas {
    const cb_texture *texture;
    cb_bytes tiles;
    int width, height; // 0 if the tiles do not fit one texture, and the original must serve
} cb_glb_atlas;

// Add every mesh, and then pack.
void cb_glb_atlas_add(cb_draft *draft, cb_glb_atlas *atlas, const cb_mesh *mesh, cb_vec2 uv_scale);
void cb_glb_atlas_pack(cb_glb_atlas *atlas);

// The tile of a face of one of those meshes, and a coordinate of that face in the atlas.
const cb_glb_tile *cb_glb_atlas_find(const cb_glb_atlas *atlas, const cb_polygon *face,
                                     cb_vec2 uv_scale);
cb_vec2 cb_glb_atlas_uv(const cb_glb_atlas *atlas, const cb_glb_tile *tile, cb_vec2 uv);

// Into zeroed pixels of the atlas's size.
void cb_glb_atlas_paint(const cb_glb_atlas *atlas, cb_color *pixels);

#endif
