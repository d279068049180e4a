// The long way from screen space to the sample grid, one face at a time. It serves the few faces
// that the vector code passes over: those that need clipping, are large, or snap to a dented shape.
#ifndef CB_RASTER_CLIP_H
#define CB_RASTER_CLIP_H

#include "raster/06_bin/batch.h"

// Each of six planes can add a corner to four, and a fan over ten corners has eight triangles.
enum { CB_MAX_CORNERS = 10, CB_MAX_PIECES = CB_MAX_CORNERS - 2 };

typedef struct cb_screen_vertex {
    double x, y, z, w; // before the divide
    double u, v;
} cb_screen_vertex;

typedef struct cb_polygon_on_screen {
    int count;
    cb_screen_vertex at[CB_MAX_CORNERS];
} cb_polygon_on_screen;

// Cuts away what lies outside the near plane, the far plane and the guard band. True if it cut.
bool cb_clip(cb_polygon_on_screen *polygon, const cb_pass *pass);

// Clips, divides and snaps the polygon, and appends it to the batch as large faces that are
// otherwise copies of `shared` and its normals. `winding` is the sense that survives culling: 1,
// -1, or 0 for both. The batch must have room for CB_MAX_PIECES faces and their normals.
void cb_append_pieces(cb_batch *batch, cb_polygon_on_screen *polygon, const cb_face *shared,
                      int winding, const cb_pass *pass);

#endif
